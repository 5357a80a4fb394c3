package io.bmi160.attitude.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;

/** The keys of {@code io.bmi160.attitude}. Immutable. */
final class AttitudeSettings {
    static final String PID = "io.bmi160.attitude";
    static final Part<AttitudeSettings> PART = new Part<>(
            PID,
            "BMI160 attitude",
            "Works out orientation, tilt and heading, and raises an alarm when the device has tipped.",
            AttitudeSettings::new);

    private static final String RESULT_INTERVAL = "result.interval.s";

    /** EventAdmin's queue has no bound. */
    private static final double LEAST_RESULT_INTERVAL_SECONDS = 0.01;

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
        values.sensor("The driver with the same sensor name gives the samples.");
        raiseDeg = values.key("alarm.tilt.deg", "Alarm tilt (degrees)")
                .about("The tilt from the levelled position that raises the alarm. 0 turns the alarm off.")
                .number(15, 0, 179);
        double hysteresisPercent = values.key("hysteresis.percent", "Hysteresis (%)")
                .about("How far below that the tilt must fall to end the alarm.")
                .number(10, 0, 50);
        clearDeg = raiseDeg * (100 - hysteresisPercent) / 100;
        double holdSeconds = values.key("hold.s", "Hold time (s)")
                .about("How long a tilt must last to raise or end the alarm.")
                .number(2, 0, 3600);
        holdNanos = Math.round(holdSeconds * 1e9);
        usesMagnetometer = values.key("heading.enabled", "Use the magnetometer")
                .about("Whether a magnetometer, if there is one, gives the heading.")
                .flag(true);
        declinationDeg = values.key("declination.deg", "Declination (degrees)")
                .about("How far magnetic north lies east of true north. It turns the heading and the quaternion.")
                .number(0, -180, 180);
        double gyroDelayMillis = values.key("gyro.delay.ms", "Gyroscope delay (ms)")
                .about("How far the chip's gyroscope lags, beyond half a sample. The attitude makes up for that.")
                .number(1, 0, 100);
        gyroDelayNanos = Math.round(gyroDelayMillis * 1e6);
        double intervalSeconds = values.key(RESULT_INTERVAL, "Result interval (s)")
                .about("How often the attitude is posted to EventAdmin, from 0.01 up. With 0, it is not.")
                .number(1, 0, 3600);
        if (intervalSeconds > 0 && intervalSeconds < LEAST_RESULT_INTERVAL_SECONDS) {
            values.refuse(RESULT_INTERVAL, "use 0 for no results, or a number from 0.01 to 3600");
        }
        resultIntervalNanos = Math.round(intervalSeconds * 1e9);
    }
}
