package io.bmi160.steps.internal;

import io.bmi160.support.state.StoredFields;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the state file holds. Immutable. */
final class StoredTotal {
    static final int FORMAT_VERSION = 1;
    static final StoredTotal ZERO = new StoredTotal(0, null);

    private static final String STEPS = "steps";
    private static final String DAMAGED_COPY = "damaged.copy";

    final long steps;

    /** The name of a damaged file that took the earlier steps with it. */
    final @Nullable String damagedCopy;

    StoredTotal(long steps, @Nullable String damagedCopy) {
        this.steps = steps;
        this.damagedCopy = damagedCopy;
    }

    static StoredTotal parse(StoredFields fields) {
        return new StoredTotal(
                fields.wholeNumber(STEPS, 0, Long.MAX_VALUE),
                fields.optional(DAMAGED_COPY).orElse(null));
    }

    Map<String, String> fields() {
        Map<String, String> fields = new HashMap<>();
        fields.put(STEPS, String.valueOf(steps));
        if (damagedCopy != null) {
            fields.put(DAMAGED_COPY, damagedCopy);
        }
        return fields;
    }
}
