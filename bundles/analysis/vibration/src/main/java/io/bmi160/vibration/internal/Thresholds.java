package io.bmi160.vibration.internal;

import io.bmi160.vibration.Condition;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The thresholds in force for one setup: the fixed ones, and else the baseline's. Immutable. */
final class Thresholds {
    private final VibrationSettings settings;
    private final @Nullable Baseline baseline;
    private final Optional<String> baselineProblem;

    Thresholds(VibrationSettings settings, Setup setup, Optional<Baseline> stored, Optional<String> whyUnreadable) {
        this.settings = settings;
        baselineProblem = whyUnreadable.isPresent()
                ? whyUnreadable
                : stored.flatMap(found -> found.setup.difference(setup))
                        .map(difference -> "The baseline was learned " + difference
                                + ". Go back to that, or run vibration --baseline again.");
        baseline = stored.filter(found -> !found.setup.responseDifference(setup).isPresent())
                .orElse(null);
    }

    Optional<Baseline> fittingBaseline() {
        return baselineProblem.isPresent() ? Optional.empty() : Optional.ofNullable(baseline);
    }

    /** Returns NaN where there is none. */
    double of(Condition severity, int axis, Quantity quantity) {
        double fixed = settings.fixedThreshold(severity, quantity);
        if (fixed > 0) {
            return fixed;
        }
        if (baseline == null) {
            return Double.NaN;
        }
        // However the axes were turned, none of the healthy machine has more than all three together.
        return settings.factor(severity)
                * (baselineProblem.isPresent() ? baseline.total(quantity) : baseline.reference(axis, quantity));
    }

    Map<String, Double> all(Condition severity) {
        Map<String, Double> all = new LinkedHashMap<>();
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                all.put(Baseline.key(axis, quantity), ResultFormat.rounded(of(severity, axis, quantity)));
            }
        }
        return all;
    }

    /** Returns why staying below these thresholds proves nothing: there are none, or the baseline's have dropped out. */
    Optional<String> whyIncomplete() {
        int fixed = 0;
        for (Quantity quantity : Quantity.values()) {
            fixed += settings.fixedThreshold(Condition.WARNING, quantity) > 0 ? 1 : 0;
            fixed += settings.fixedThreshold(Condition.ALARM, quantity) > 0 ? 1 : 0;
        }
        if (fixed < 2 * Quantity.values().length && baselineProblem.isPresent()) {
            return baselineProblem;
        }
        return fixed > 0 || baseline != null
                ? Optional.empty()
                : Optional.of("There is no baseline and no threshold. Run vibration --baseline while the machine runs"
                        + " well, or set alarm.velocity.mmps.");
    }

    /** Returns the level that is highest in relation to its threshold of one severity. */
    Optional<Comparison> worst(Condition severity, Window window) {
        Comparison worst = null;
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                Comparison next = new Comparison(severity, axis, quantity, window, of(severity, axis, quantity));
                if (next.threshold > 0 && (worst == null || next.ratio() > worst.ratio())) {
                    worst = next;
                }
            }
        }
        return Optional.ofNullable(worst);
    }
}
