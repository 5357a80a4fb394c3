package io.bmi160.vibration.internal;

import io.bmi160.vibration.Condition;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The thresholds in force for one scope: those set outright, and else the baseline's. Immutable. */
final class Thresholds {
    private final VibrationSettings settings;
    private final @Nullable Baseline baseline;
    private final Optional<String> baselineProblem;

    Thresholds(VibrationSettings settings, Scope scope, Optional<Baseline> stored, Optional<String> whyUnreadable) {
        this.settings = settings;
        baselineProblem = whyUnreadable.isPresent() ? whyUnreadable : stored.flatMap(found -> found.whyUnfit(scope));
        baseline = baselineProblem.isPresent() ? null : stored.orElse(null);
    }

    /** Returns NaN where there is none. */
    double of(Condition severity, int axis, Quantity quantity) {
        double outright = settings.outright(severity, quantity);
        if (outright > 0) {
            return outright;
        }
        return baseline == null ? Double.NaN : settings.factor(severity) * baseline.reference(axis, quantity);
    }

    Map<String, Double> all(Condition severity) {
        Map<String, Double> all = new LinkedHashMap<>();
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                all.put(Baseline.key(axis, quantity), Shown.rounded(of(severity, axis, quantity)));
            }
        }
        return all;
    }

    /** Returns why staying below these thresholds proves nothing: there are none, or the baseline's have dropped out. */
    Optional<String> whyIncomplete() {
        int present = 0;
        for (Quantity quantity : Quantity.values()) {
            present += Double.isNaN(of(Condition.WARNING, 0, quantity)) ? 0 : 1;
            present += Double.isNaN(of(Condition.ALARM, 0, quantity)) ? 0 : 1;
        }
        if (present < 2 * Quantity.values().length && baselineProblem.isPresent()) {
            return baselineProblem;
        }
        return present > 0
                ? Optional.empty()
                : Optional.of("There is no baseline and no threshold. Run vibration --baseline while the machine runs"
                        + " well, or set alarm.velocity.mmps.");
    }

    /** Returns the level that is highest in relation to its threshold of one severity. */
    Optional<Comparison> worst(Condition severity, Window window) {
        Comparison worst = null;
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                Comparison next = new Comparison(
                        severity, axis, quantity, quantity.of(window.axes.get(axis)), of(severity, axis, quantity));
                if (next.threshold > 0 && (worst == null || next.ratio() > worst.ratio())) {
                    worst = next;
                }
            }
        }
        return Optional.ofNullable(worst);
    }
}
