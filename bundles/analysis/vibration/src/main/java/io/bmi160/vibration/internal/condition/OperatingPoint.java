package io.bmi160.vibration.internal.condition;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Peaks;
import io.bmi160.vibration.internal.window.Setup;
import io.bmi160.vibration.internal.window.Window;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** How the machine ran, and how it was measured, when a warning or an alarm rose. Immutable. */
final class OperatingPoint {
    private static final String PREFIX = "raised.";
    private static final String PEAKS = PREFIX + "peaks";
    private static final String QUANTITY = PREFIX + "quantity";
    private static final String LEVEL = PREFIX + "level";
    private static final String SPEED = PREFIX + "shaft.rpm";
    private static final String STEADY = PREFIX + "steady";

    /** If not, the machine was passing through this point, and need never run at it again. */
    private final boolean wasSteady;

    private final Setup setup;
    private final Peaks peaks;
    /** NaN if it was not known. */
    private final double shaftHz;

    private final Optional<Quantity> quantity;
    /** Of that quantity, on all axes together. */
    private final double level;

    OperatingPoint(Window window, Quantity quantity, boolean isSteady) {
        setup = window.setup;
        peaks = Peaks.of(window);
        shaftHz = window.shaft.hz;
        this.quantity = Optional.of(quantity);
        level = Numbers.rounded(quantity.totalIn(window));
        wasSteady = isSteady;
    }

    /** Takes its own keys from the content of a file, which need not have any. */
    OperatingPoint(Map<String, String> content) {
        setup = new Setup(content, PREFIX);
        peaks = Peaks.parse(content.getOrDefault(PEAKS, ""));
        shaftHz = Numbers.parse(content.getOrDefault(SPEED, "")) / 60;
        quantity = Stream.of(Quantity.values())
                .filter(candidate -> candidate.key().equals(content.get(QUANTITY)))
                .findFirst();
        level = Numbers.parse(content.getOrDefault(LEVEL, "0"));
        wasSteady = Boolean.parseBoolean(content.get(STEADY));
    }

    Map<String, String> content() {
        Map<String, String> content = setup.content(PREFIX);
        quantity.filter(raised -> Double.isFinite(level)).ifPresent(raised -> {
            content.put(LEVEL, ConfigValues.format(level));
            content.put(QUANTITY, raised.key());
            content.put(PEAKS, peaks.toString());
            content.put(STEADY, String.valueOf(wasSteady));
            if (shaftHz > 0) {
                content.put(SPEED, ConfigValues.format(Numbers.rounded(60 * shaftHz)));
            }
        });
        return content;
    }

    /** Returns whether a steady window that is still high should take the place of this: it is where a run-up ended. */
    boolean givesWayTo(Window window, VibrationSettings settings) {
        return !wasSteady
                && quantity.map(raised -> raised.totalIn(window) >= (1 - settings.hysteresis) * level)
                        .orElse(true);
    }

    /** Returns why a window's low levels would not show that the machine is better, with the cure. */
    Optional<String> whyIncomparable(Window window, Thresholds thresholds, Condition standing) {
        Optional<String> difference = setup.differenceThatHides(window.setup);
        if (difference.isPresent()) {
            return Optional.of(
                    "It was measured " + difference.get() + ". Go back to that, or run vibration --baseline.");
        }
        Optional<Quantity> unwatched = quantity.map(Quantity::overall)
                .filter(raised -> Double.isNaN(thresholds.of(standing, 0, raised))
                        && Double.isNaN(thresholds.of(Condition.ALARM, 0, raised)));
        if (unwatched.isPresent()) {
            return Optional.of("The level that raised it has no threshold. Set "
                    + unwatched.get().thresholdKey(standing) + ", or run vibration --baseline.");
        }
        Optional<Baseline> baseline = thresholds.fittingBaseline();
        if (baseline.filter(healthy -> healthy.isFarAbove(window, Quantity.ACCEL))
                .isPresent()) {
            return Optional.of("The machine is far quieter than its baseline, so it may be idling, or shaken by a"
                    + " neighbour. If it runs well, run vibration --baseline.");
        }
        Optional<Baseline> forSpeed = baseline.filter(Baseline::hasSpeed);
        if (forSpeed.filter(healthy -> showsRecovery(window, healthy)).isPresent()) {
            return Optional.empty();
        }
        if (forSpeed.isPresent() && shaftHz > 0) {
            return Optional.of("It rose at " + Numbers.rpm(shaftHz) + ", and this speed does not show that it is over."
                    + " If the machine runs well, run it at that speed or run vibration --baseline.");
        }
        return whyOtherTones(window, baseline);
    }

    /** At another speed the level must be as in its baseline, and at a slower one that must not be lost in the noise. */
    private boolean showsRecovery(Window window, Baseline healthy) {
        Quantity raised = quantity.orElse(Quantity.VELOCITY);
        return BaselineTable.isNear(healthy.shaftHz, shaftHz)
                || (healthy.allows(window, raised) && (healthy.shaftHz > shaftHz || healthy.resolves(raised)));
    }

    /** Where the shaft's speed is not known, the tones tell whether it is the same. */
    private Optional<String> whyOtherTones(Window window, Optional<Baseline> baseline) {
        Peaks now = Peaks.of(window);
        // Hum outlasts any speed, so the tone that the healthy machine has at this one must be there too.
        Optional<Double> healthyHz = baseline.map(Baseline::toneHz).filter(peaks::has);
        if (now.wereAmong(peaks) && healthyHz.map(now::hasMain).orElse(true)) {
            return Optional.empty();
        }
        boolean wasAtOtherSpeed = wasSteady
                && !peaks.isEmpty()
                && !now.isEmpty()
                && !healthyHz.filter(now::has).isPresent();
        if (!wasAtOtherSpeed
                && baseline.map(healthy -> healthy.resembles(window)).orElse(peaks.isEmpty())) {
            return Optional.empty();
        }
        return Optional.of((peaks.isEmpty()
                        ? "Its speed then is not known, and it does not run as in its baseline."
                        : String.format(
                                Locale.ROOT,
                                "It runs at another speed than then, when its strongest tone was at %.1f Hz.",
                                peaks.strongestHz()))
                + " If it runs well, run vibration --baseline.");
    }
}
