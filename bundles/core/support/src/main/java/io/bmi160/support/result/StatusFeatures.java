package io.bmi160.support.result;

import io.bmi160.api.SensorStatus;

/** What the driver and the parts agree on about {@link SensorStatus#features()}. */
public final class StatusFeatures {
    /** The entry for the driver's stored offsets and level, which stands among the chip features and is none. */
    public static final String COMMISSIONING = "commissioning";

    private StatusFeatures() {}

    /** Returns whether a sensor has a chip feature, and so tells the time even while its streams are off. */
    public static boolean hasChipFeature(SensorStatus status) {
        return status.features().keySet().stream().anyMatch(name -> !name.equals(COMMISSIONING));
    }
}
