package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import io.bmi160.vibration.Condition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The keys of {@code io.bmi160.vibration}. Immutable. */
final class VibrationSettings {
    static final String PID = "io.bmi160.vibration";
    static final Part<VibrationSettings> PART = new Part<>(
            PID,
            "BMI160 vibration monitor",
            "Measures a machine's vibration, counts its run hours and judges its condition.",
            VibrationSettings::new);

    /** Below this, what is left of gravity and drift leaks into the velocity. */
    static final int FEWEST_CYCLES = 4;

    final double windowSeconds;
    final double bandLowHz;
    /** 0 stands for half the rate. */
    final double bandHighHz;

    final Bands bands;
    final double runningMps2;
    final double hysteresis;
    final double holdSeconds;
    final double quietSeconds;
    final double baselineSeconds;
    final int saveIntervalSeconds;

    private final double warningFactor;
    private final double alarmFactor;
    private final Map<String, Double> fixedThresholds = new HashMap<>();

    VibrationSettings(ConfigValues values) {
        values.sensor(
                "The driver with the same sensor name gives the samples. Each name has its own baseline and run hours.");
        windowSeconds = values.key("window.s", "Window (s)")
                .about("The length of the samples behind each result. Windows do not overlap.")
                .number(2, 0.5, 10);
        bandLowHz = values.key("band.low.hz", "Band from (Hz)")
                .about("The lower edge for velocity and dominant frequency. A window must hold 4 of its cycles.")
                .number(10, 1, Band.HIGHEST_HZ);
        bandHighHz = values.key("band.high.hz", "Band up to (Hz)")
                .about("The upper edge, at most half the accelerometer's rate. With 0, it is that half.")
                .number(0, 0, Band.HIGHEST_HZ);
        bands = values.key("bands", "Bands (Hz)")
                .about("Up to 8 ranges that each get an acceleration RMS, numbered from 1; or none.")
                .parsed(Bands.parse("10-35, 35-75, 75-250, 250-800"), Bands::parse);
        runningMps2 = values.key("running.threshold.mps2", "Running above (m/s²)")
                .about("The machine runs when the acceleration RMS of an axis reaches this.")
                .number(0.2, 0.001, 100);
        warningFactor = values.key("warning.factor", "Warning factor")
                .about("So many times a level of the baseline is a warning. Less the hysteresis, it must exceed 1.")
                .number(2, 1.1, 100);
        alarmFactor = values.key("alarm.factor", "Alarm factor")
                .about("So many times a level of the baseline is an alarm. It is at least warning.factor.")
                .number(4, 1.1, 100);
        for (Quantity quantity : Quantity.values()) {
            readFixedThresholds(values, quantity);
        }
        double hysteresisPercent = values.key("hysteresis.percent", "Hysteresis (%)")
                .about("How far below its threshold a level must fall to end an alarm, a warning or a run.")
                .number(10, 0, 50);
        hysteresis = hysteresisPercent / 100;
        holdSeconds = values.key("hold.s", "Hold time (s)")
                .about("How long a level must last to raise the condition, and at least to lower it."
                        + " One knock can touch two windows, so make it longer than that.")
                .number(5, 0, 3600);
        quietSeconds = values.key("start.quiet.s", "Quiet after a start (s)")
                .about("How long the machine runs after a stop before it is judged again.")
                .number(10, 0, 3600);
        baselineSeconds = values.key("baseline.s", "Baseline length (s)")
                .about("How long the command vibration --baseline listens. It is at least three windows.")
                .number(30, 5, Baseline.LONGEST_SECONDS);
        saveIntervalSeconds = values.key("save.interval.s", "Save interval (s)")
                .about("So much run time waits until it is written to the disk, and a power cut can lose it.")
                .wholeNumber(300, 1, 86_400);
        refuseContradictions(values);
    }

    /** Returns 0 for a threshold that is left to the baseline. */
    double fixedThreshold(Condition severity, Quantity quantity) {
        return fixedThresholds.getOrDefault(quantity.thresholdKey(severity), 0.0);
    }

    double factor(Condition severity) {
        return severity == Condition.ALARM ? alarmFactor : warningFactor;
    }

    boolean measuresLike(VibrationSettings other) {
        return windowSeconds == other.windowSeconds
                && bandLowHz == other.bandLowHz
                && bandHighHz == other.bandHighHz
                && bands.toString().equals(other.bands.toString());
    }

    private void readFixedThresholds(ConfigValues values, Quantity quantity) {
        String name = quantity == Quantity.ACCEL ? "acceleration" : quantity.word;
        for (Condition severity : Arrays.asList(Condition.WARNING, Condition.ALARM)) {
            String key = quantity.thresholdKey(severity);
            boolean isAlarm = severity == Condition.ALARM;
            double threshold = values.key(key, (isAlarm ? "Alarm " : "Warning ") + name + " (" + quantity.unit + ")")
                    .about("The " + name + " RMS that " + (isAlarm ? "alarms" : "warns")
                            + " on any axis. With 0, it is the baseline times the factor.")
                    .number(0, 0, 1000);
            fixedThresholds.put(key, threshold);
            if (threshold > 0 && threshold < fixedThreshold(Condition.WARNING, quantity)) {
                values.refuse(key, "use at least " + quantity.thresholdKey(Condition.WARNING) + ", or 0");
            }
        }
    }

    private void refuseContradictions(ConfigValues values) {
        if (bandHighHz != 0 && bandHighHz <= bandLowHz) {
            values.refuse("band.high.hz", "use more than band.low.hz, or 0 for half the rate");
        }
        if (bandLowHz * windowSeconds < FEWEST_CYCLES) {
            values.refuse(
                    "band.low.hz", "a window must hold " + FEWEST_CYCLES + " of its cycles, so raise it or window.s");
        }
        if (alarmFactor < warningFactor) {
            values.refuse("alarm.factor", "use at least warning.factor");
        }
        if (warningFactor * (1 - hysteresis) <= 1) {
            values.refuse(
                    "warning.factor",
                    "a warning would not clear at the baseline's level, so raise it or lower hysteresis.percent");
        }
        if (baselineSeconds < (Baseline.FEWEST_WINDOWS + 1) * windowSeconds) {
            values.refuse("baseline.s", "use at least " + (Baseline.FEWEST_WINDOWS + 1) + " times window.s");
        }
    }
}
