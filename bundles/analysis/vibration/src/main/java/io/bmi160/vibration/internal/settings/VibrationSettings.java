package io.bmi160.vibration.internal.settings;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.signal.Band;
import io.bmi160.vibration.internal.speed.SpeedRange;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The keys of {@code io.bmi160.vibration}. Immutable. */
public final class VibrationSettings {
    public static final String PID = "io.bmi160.vibration";
    public static final Part<VibrationSettings> PART = new Part<>(
            PID,
            "BMI160 vibration monitor",
            "Measures a machine's vibration, counts its run hours and judges its condition.",
            VibrationSettings::new);

    /** Below this, what is left of gravity and drift leaks into the velocity. */
    public static final int FEWEST_CYCLES = 4;

    public static final double LONGEST_BASELINE_SECONDS = 3600;
    /** A baseline takes two whole windows, and the first may have begun earlier. */
    private static final int FEWEST_BASELINE_WINDOWS = 3;

    private static final String MIN_RPM = "speed.min.rpm";
    private static final String MAX_RPM = "speed.max.rpm";

    public final double windowSeconds;
    public final double bandLowHz;
    /** 0 stands for half the rate. */
    public final double bandHighHz;

    public final Bands bands;
    /** Present only if both of its keys are set. */
    public final Optional<SpeedRange> speeds;
    /** Says that only one of them is. */
    public final Optional<String> speedNote;

    public final double runningMps2;
    public final double hysteresis;
    public final double holdSeconds;
    public final double quietSeconds;
    public final double baselineSeconds;
    /** 0 if nothing is learned unattended. */
    public final double learnSeconds;

    public final int saveIntervalSeconds;

    private final double warningFactor;
    private final double alarmFactor;
    private final Map<String, Double> fixedThresholds = new HashMap<>();

    public VibrationSettings(ConfigValues values) {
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
        double minRpm = values.key(MIN_RPM, "Lowest speed (rpm)")
                .about("The lowest speed of the shaft. With this and speed.max.rpm above 0, the speed is found and has"
                        + " its own baseline. A window must hold 4 turns.")
                .number(0, 0, 24_000);
        double maxRpm = values.key(MAX_RPM, "Highest speed (rpm)")
                .about(
                        "The highest speed of the shaft. The narrower the range, the less can be mistaken for the shaft.")
                .number(0, 0, 24_000);
        speeds = minRpm > 0 && maxRpm > 0 ? Optional.of(new SpeedRange(minRpm / 60, maxRpm / 60)) : Optional.empty();
        speedNote = minRpm + maxRpm > 0 && !speeds.isPresent()
                ? Optional.of("The speed is not sought until " + (minRpm > 0 ? MAX_RPM : MIN_RPM) + " is set too.")
                : Optional.empty();
        runningMps2 = values.key("running.threshold.mps2", "Running above (m/s²)")
                .about(
                        "The machine runs when the acceleration RMS of an axis reaches this. With the speed keys, it also"
                                + " runs when a clear tone would reach this at speed.max.rpm.")
                .number(0.2, 0.001, 100);
        warningFactor = values.key("warning.factor", "Warning factor")
                .about("So many times a level of the baseline is a warning. Less the hysteresis, it must exceed 1.")
                .number(2, 1.1, 100);
        alarmFactor = values.key("alarm.factor", "Alarm factor")
                .about("So many times a level of the baseline is an alarm. It is at least warning.factor.")
                .number(4, 1.1, 100);
        for (Quantity quantity : Quantity.OVERALL) {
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
                .number(30, 5, LONGEST_BASELINE_SECONDS);
        learnSeconds = 3600
                * values.key("learn.hours", "Learn unattended (h)")
                        .about("For so many running hours the monitor learns the baselines that it lacks. With 0, only"
                                + " vibration --baseline learns.")
                        .number(0, 0, 10_000);
        saveIntervalSeconds = values.key("save.interval.s", "Save interval (s)")
                .about("So much run time waits until it is written to the disk, and a power cut can lose it.")
                .wholeNumber(300, 1, 86_400);
        refuseContradictions(values);
    }

    /** Returns 0 for a threshold that is left to the baseline. */
    public double fixedThreshold(Condition severity, Quantity quantity) {
        return fixedThresholds.getOrDefault(quantity.thresholdKey(severity), 0.0);
    }

    public boolean hasFixedThreshold() {
        return fixedThresholds.values().stream().anyMatch(threshold -> threshold > 0);
    }

    /** Returns whether no threshold is left to the baseline. */
    public boolean hasOnlyFixedThresholds() {
        return fixedThresholds.values().stream().allMatch(threshold -> threshold > 0);
    }

    public double factor(Condition severity) {
        return severity == Condition.ALARM ? alarmFactor : warningFactor;
    }

    public boolean measuresLike(VibrationSettings other) {
        return windowSeconds == other.windowSeconds
                && bandLowHz == other.bandLowHz
                && bandHighHz == other.bandHighHz
                && bands.toString().equals(other.bands.toString())
                && speeds.toString().equals(other.speeds.toString())
                && speedNote.equals(other.speedNote);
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
        if (speeds.isPresent() && speeds.get().highHz < speeds.get().lowHz) {
            values.refuse(MAX_RPM, "use at least " + MIN_RPM);
        }
        if (speeds.isPresent() && speeds.get().lowHz * windowSeconds < FEWEST_CYCLES) {
            values.refuse(
                    MIN_RPM,
                    "a window must hold " + FEWEST_CYCLES + " turns, so use at least "
                            + (long) Math.ceil(60 * FEWEST_CYCLES / windowSeconds) + " rpm or raise window.s");
        }
        if (learnSeconds > 0 && learnSeconds < FEWEST_BASELINE_WINDOWS * windowSeconds) {
            values.refuse("learn.hours", "use at least " + FEWEST_BASELINE_WINDOWS + " times window.s, or 0");
        }
        if (alarmFactor < warningFactor) {
            values.refuse("alarm.factor", "use at least warning.factor");
        }
        if (warningFactor * (1 - hysteresis) <= 1) {
            values.refuse(
                    "warning.factor",
                    "a warning would not clear at the baseline's level, so raise it or lower hysteresis.percent");
        }
        if (baselineSeconds < FEWEST_BASELINE_WINDOWS * windowSeconds) {
            values.refuse("baseline.s", "use at least " + FEWEST_BASELINE_WINDOWS + " times window.s");
        }
    }
}
