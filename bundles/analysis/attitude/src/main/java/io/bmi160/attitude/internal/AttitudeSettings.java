package io.bmi160.attitude.internal;

import io.bmi160.support.config.ConfigValues;

/** The keys of {@code io.bmi160.attitude}. Immutable. */
final class AttitudeSettings {
    private static final String RESULT_INTERVAL = "result.interval.s";

    /** EventAdmin's queue has no bound. */
    private static final double LEAST_RESULT_INTERVAL_SECONDS = 0.01;

    final String sensor;

    /** 0 if the alarm is off. */
    final double raiseDeg;

    final double clearDeg;
    final long holdNanos;
    final boolean usesMagnetometer;
    final double declinationDeg;
    final long gyroDelayNanos;

    /** 0 if no results are posted. */
    final long resultIntervalNanos;

    AttitudeSettings(ConfigValues values) {
        sensor = values.sensor();
        raiseDeg = values.number("alarm.tilt.deg", 15, 0, 179);
        clearDeg = raiseDeg * (100 - values.number("hysteresis.percent", 10, 0, 50)) / 100;
        holdNanos = Math.round(values.number("hold.s", 2, 0, 3600) * 1e9);
        usesMagnetometer = values.flag("heading.enabled", true);
        declinationDeg = values.number("declination.deg", 0, -180, 180);
        gyroDelayNanos = Math.round(values.number("gyro.delay.ms", 1, 0, 100) * 1e6);
        double intervalSeconds = values.number(RESULT_INTERVAL, 1, 0, 3600);
        if (intervalSeconds > 0 && intervalSeconds < LEAST_RESULT_INTERVAL_SECONDS) {
            values.refuse(RESULT_INTERVAL, "use 0 for no results, or a number from 0.01 to 3600");
        }
        resultIntervalNanos = Math.round(intervalSeconds * 1e9);
    }
}
