package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.Condition;
import java.util.HashMap;
import java.util.Map;

/** The keys of {@code io.bmi160.vibration}. Immutable. */
final class VibrationSettings {
    static final String DEFAULT_BANDS = "10-35, 35-75, 75-250, 250-800";

    /** Below this, what is left of gravity and drift leaks into the velocity. */
    static final int FEWEST_CYCLES = 4;

    final String sensor;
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
    private final Map<String, Double> outright = new HashMap<>();

    VibrationSettings(ConfigValues values) {
        sensor = values.sensor();
        windowSeconds = values.number("window.s", 2, 0.5, 10);
        bandLowHz = values.number("band.low.hz", 10, 1, Band.HIGHEST_HZ);
        bandHighHz = values.number("band.high.hz", 0, 0, Band.HIGHEST_HZ);
        bands = values.parsed("bands", Bands.parse(DEFAULT_BANDS), Bands::parse);
        runningMps2 = values.number("running.threshold.mps2", 0.2, 0.001, 100);
        warningFactor = values.number("warning.factor", 2, 1.1, 100);
        alarmFactor = values.number("alarm.factor", 4, 1.1, 100);
        for (Quantity quantity : Quantity.values()) {
            readThresholds(values, quantity);
        }
        hysteresis = values.number("hysteresis.percent", 10, 0, 50) / 100;
        holdSeconds = values.number("hold.s", 5, 0, 3600);
        quietSeconds = values.number("start.quiet.s", 10, 0, 3600);
        baselineSeconds = values.number("baseline.s", 30, 5, Baseline.LONGEST_SECONDS);
        saveIntervalSeconds = values.wholeNumber("save.interval.s", 300, 1, 86_400);
        refuseContradictions(values);
    }

    /** Returns 0 for a threshold that is left to the baseline. */
    double outright(Condition severity, Quantity quantity) {
        return outright.getOrDefault(quantity.thresholdKey(severity), 0.0);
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

    private void readThresholds(ConfigValues values, Quantity quantity) {
        String warningKey = quantity.thresholdKey(Condition.WARNING);
        String alarmKey = quantity.thresholdKey(Condition.ALARM);
        double warning = values.number(warningKey, 0, 0, 1000);
        double alarm = values.number(alarmKey, 0, 0, 1000);
        if (alarm > 0 && alarm < warning) {
            values.refuse(alarmKey, "use at least " + warningKey + ", or 0");
        }
        outright.put(warningKey, warning);
        outright.put(alarmKey, alarm);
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
