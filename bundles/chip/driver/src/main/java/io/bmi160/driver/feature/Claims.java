package io.bmi160.driver.feature;

import io.bmi160.api.feature.ChipFeature;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** A feature that is renamed goes from one sensor's thread to another's. This makes the second wait for the first. */
final class Claims {
    private static final Set<ChipFeature> TAKEN =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    private Claims() {}

    static boolean tryToTake(ChipFeature feature) {
        return TAKEN.add(feature);
    }

    static void giveUp(ChipFeature feature) {
        TAKEN.remove(feature);
    }
}
