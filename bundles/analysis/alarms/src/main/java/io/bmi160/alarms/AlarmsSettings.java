package io.bmi160.alarms;

import io.bmi160.alarms.watch.Limits;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Collections;

/** The keys of {@code io.bmi160.alarms}. Immutable. */
final class AlarmsSettings {
    static final String PID = "io.bmi160.alarms";
    static final Part<AlarmsSettings> PART = new Part<>(
            PID,
            "BMI160 alarms",
            "Changes the limits of the alarm list, which runs without a configuration too.",
            AlarmsSettings::new);

    static final AlarmsSettings DEFAULTS = new AlarmsSettings(new ConfigValues(Collections.emptyMap()));

    private static final String QUOTA = "evidence.quota.mb";
    private static final double LEAST_QUOTA_MB = 5;

    final Limits limits;

    AlarmsSettings(ConfigValues values) {
        double downSeconds = values.key("sensor.down.s", "Sensor down (s)")
                .about("How long a sensor that has run must be down to raise its alarm.")
                .number(3, 0.5, 86_400);
        double quotaMb = values.key(QUOTA, "Evidence quota (MB)")
                .about("The room for each sensor's evidence, in millions of bytes, from 5 up. With 0, none is kept.")
                .number(20, 0, 1000);
        if (quotaMb > 0 && quotaMb < LEAST_QUOTA_MB) {
            values.refuse(QUOTA, "use 0 for no evidence, or a number from 5 to 1000");
        }
        limits = new Limits(Math.round(downSeconds * 1e9), Math.round(quotaMb * 1e6));
    }
}
