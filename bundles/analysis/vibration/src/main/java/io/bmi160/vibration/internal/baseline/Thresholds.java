package io.bmi160.vibration.internal.baseline;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Setup;
import io.bmi160.vibration.internal.window.Window;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The thresholds in force for one window: the fixed ones, and else the baseline's. Immutable. */
public final class Thresholds {
    private static final double NEARLY = 0.85;

    private final VibrationSettings settings;
    private final @Nullable Baseline baseline;
    private final Fit fit;
    /** Why the fit is not exact. */
    private final String why;

    /** How well a baseline fits a window. All but the first can raise the condition, and give no OK. */
    public enum Fit {
        /** It is for this setup and speed, or there is none. */
        EXACT,
        /** It is still being learned. */
        PROVISIONAL,
        /** The speed is another, changes or is in doubt, so it has the highest levels of all speeds. */
        OTHER_SPEED,
        /** The axes have turned, or none is left that could be used. */
        OTHER_SETUP
    }

    public Thresholds(VibrationSettings settings, Optional<Baseline> baseline, Fit fit, String why) {
        this.settings = settings;
        this.baseline = baseline.orElse(null);
        this.fit = fit;
        this.why = why;
    }

    /** Returns those of one baseline, or of none. */
    public static Thresholds of(VibrationSettings settings, Setup setup, Optional<Baseline> stored) {
        Optional<String> difference = stored.flatMap(found -> found.setup.difference(setup));
        return new Thresholds(
                settings,
                stored.filter(found -> !found.setup.responseDifference(setup).isPresent()),
                difference.isPresent() ? Fit.OTHER_SETUP : Fit.EXACT,
                difference
                        .map(how -> "The baseline was learned " + how
                                + ". Go back to that, or run vibration --baseline again.")
                        .orElse(""));
    }

    public Optional<Baseline> fittingBaseline() {
        return fit == Fit.EXACT || fit == Fit.PROVISIONAL ? Optional.ofNullable(baseline) : Optional.empty();
    }

    /** Returns whether a baseline is missing only for this speed, or for now. */
    public boolean isForOtherSpeed() {
        return fit == Fit.OTHER_SPEED || (fit == Fit.PROVISIONAL && baseline == null);
    }

    /** Returns NaN where there is none. */
    public double of(Condition severity, int axis, Quantity quantity) {
        double fixed = settings.fixedThreshold(severity, quantity.overall());
        if (fixed > 0) {
            // Whoever allows the whole so much allows it to each part.
            return quantity.isOverall() ? fixed : Double.NaN;
        }
        if (baseline == null) {
            return Double.NaN;
        }
        // However the axes were turned, none of the healthy machine has more than all three together.
        return settings.factor(severity)
                * (fittingBaseline().isPresent() ? baseline.reference(axis, quantity) : baseline.total(quantity));
    }

    /** Returns how high a level is, in words such as {@code 2.4 times the baseline for 1800 rpm}. */
    public String describe(Comparison level) {
        if (baseline == null || settings.fixedThreshold(level.severity, level.quantity) > 0) {
            return String.format(
                    Locale.ROOT, "%.1f times %s", level.ratio(), level.quantity.thresholdKey(level.severity));
        }
        String which = "the baseline";
        if (fit == Fit.OTHER_SPEED) {
            which = "the highest baseline";
        } else if (baseline.hasSpeed()) {
            which += " for " + Numbers.rpm(baseline.shaftHz);
        }
        return String.format(Locale.ROOT, "%.1f times %s", level.ratio() * settings.factor(level.severity), which);
    }

    public Map<String, Double> all(Condition severity) {
        Map<String, Double> all = new LinkedHashMap<>();
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                double threshold = of(severity, axis, quantity);
                if (quantity.isOverall() || threshold > 0) {
                    all.put(Baseline.key(axis, quantity), Numbers.rounded(threshold));
                }
            }
        }
        return all;
    }

    /** Returns why staying below these thresholds proves nothing: there are none, or the baseline's have dropped out. */
    public Optional<String> whyIncomplete() {
        if (settings.hasOnlyFixedThresholds()) {
            return Optional.empty();
        }
        if (fit == Fit.OTHER_SPEED || fit == Fit.OTHER_SETUP) {
            return Optional.of(why);
        }
        if (settings.hasFixedThreshold() || baseline != null) {
            return Optional.empty();
        }
        return Optional.of(
                fit == Fit.PROVISIONAL
                        ? why
                        : "There is no baseline and no threshold. Run vibration --baseline while the machine runs"
                                + " well, or set alarm.velocity.mmps.");
    }

    /** Returns why low levels give no OK yet, though they can end a warning. */
    public Optional<String> whyProvisional() {
        return fit == Fit.PROVISIONAL && !settings.hasFixedThreshold() ? Optional.of(why) : Optional.empty();
    }

    /** Returns the level that is highest in relation to its threshold of one severity. */
    public Optional<Comparison> worst(Condition severity, Window window) {
        return worst(severity, window, Quantity.values());
    }

    /** The same, among some quantities. */
    public Optional<Comparison> worst(Condition severity, Window window, Quantity... quantities) {
        Comparison worst = null;
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : quantities) {
                Comparison next = new Comparison(severity, axis, quantity, window, of(severity, axis, quantity));
                if (next.threshold > 0 && next.value >= 0 && (worst == null || next.ratio() > worst.ratio())) {
                    worst = next;
                }
            }
        }
        return Optional.ofNullable(worst);
    }

    /** Returns the level that was named before if it is nearly as high as the worst, so that a reason does not jump about. */
    public Comparison steadied(Comparison worst, Comparison before, Window window) {
        return nearlyAsHigh(worst, Window.AXES.indexOf(before.axis), before.quantity, window)
                .filter(again -> (again.ratio() >= 1) == (worst.ratio() >= 1))
                .orElse(worst);
    }

    /** Returns the same level on the strongest of the axes that have risen nearly as far, which a mechanic can measure best. */
    public Comparison onStrongestAxis(Comparison worst, Window window) {
        Comparison strongest = worst;
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            Comparison other = nearlyAsHigh(worst, axis, worst.quantity, window).orElse(worst);
            strongest = other.value > strongest.value ? other : strongest;
        }
        return strongest;
    }

    private Optional<Comparison> nearlyAsHigh(Comparison worst, int axis, Quantity quantity, Window window) {
        Comparison other = new Comparison(worst.severity, axis, quantity, window, of(worst.severity, axis, quantity));
        return other.threshold > 0 && other.ratio() >= NEARLY * worst.ratio() ? Optional.of(other) : Optional.empty();
    }
}
