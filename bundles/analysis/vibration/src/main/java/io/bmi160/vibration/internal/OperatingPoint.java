package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.Condition;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** How the machine ran, and how it was measured, when a warning or an alarm rose. Immutable. */
final class OperatingPoint {
    static final OperatingPoint UNKNOWN = new OperatingPoint(Collections.emptyMap());

    private static final String PREFIX = "raised.";
    private static final String PEAKS = PREFIX + "peaks";
    private static final String QUANTITY = PREFIX + "quantity";
    private static final String LEVEL = PREFIX + "level";
    private static final String STEADY = PREFIX + "steady";

    /** If not, the machine was passing through this point, and need never run at it again. */
    private final boolean wasSteady;

    private final Setup setup;
    private final Peaks peaks;
    private final Optional<Quantity> quantity;
    /** Of that quantity, on all axes together. */
    private final double level;

    OperatingPoint(Window window, Quantity quantity, boolean isSteady) {
        setup = window.setup;
        peaks = Peaks.of(window);
        this.quantity = Optional.of(quantity);
        level = ResultFormat.rounded(quantity.totalIn(window));
        wasSteady = isSteady;
    }

    /** Takes its own keys from the content of a file, which need not have any. */
    OperatingPoint(Map<String, String> content) {
        setup = new Setup(content, PREFIX);
        peaks = Peaks.parse(content.getOrDefault(PEAKS, ""));
        quantity = Stream.of(Quantity.values())
                .filter(candidate -> candidate.key().equals(content.get(QUANTITY)))
                .findFirst();
        level = Baseline.number(content.getOrDefault(LEVEL, "0"));
        wasSteady = Boolean.parseBoolean(content.get(STEADY));
    }

    Map<String, String> content() {
        Map<String, String> content = setup.content(PREFIX);
        quantity.filter(raised -> Double.isFinite(level)).ifPresent(raised -> {
            content.put(LEVEL, ConfigValues.format(level));
            content.put(QUANTITY, raised.key());
            content.put(PEAKS, peaks.toString());
            content.put(STEADY, String.valueOf(wasSteady));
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
        Optional<Quantity> unwatched = quantity.filter(raised -> Double.isNaN(thresholds.of(standing, 0, raised))
                && Double.isNaN(thresholds.of(Condition.ALARM, 0, raised)));
        if (unwatched.isPresent()) {
            return Optional.of("The level that raised it has no threshold. Set "
                    + unwatched.get().thresholdKey(standing) + ", or run vibration --baseline.");
        }
        Optional<Baseline> baseline = thresholds.fittingBaseline();
        if (baseline.filter(healthy -> healthy.isFarAbove(window)).isPresent()) {
            return Optional.of("The machine is far quieter than its baseline, so it may be idling, or shaken by a"
                    + " neighbour. If it runs well, run vibration --baseline.");
        }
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
