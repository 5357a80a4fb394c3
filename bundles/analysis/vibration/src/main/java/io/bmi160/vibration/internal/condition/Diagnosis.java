package io.bmi160.vibration.internal.condition;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.Finding;
import io.bmi160.vibration.internal.baseline.Comparison;
import io.bmi160.vibration.internal.baseline.SpectrumOutline;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.VelocitySpectrum;
import io.bmi160.vibration.internal.window.Window;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What has risen, and the sentence that tells a mechanic. Immutable. */
public final class Diagnosis {
    /** For a verdict from a file that does not say. */
    static final Diagnosis UNRECORDED = new Diagnosis(
            Finding.OTHER,
            "The vibration rose above its threshold earlier, and what rose was not recorded: inspect the machine.",
            Condition.UNKNOWN,
            0,
            false);

    private static final String FINDING = "finding";
    private static final String TEXT = "finding.text";
    private static final String SEVERITY = "finding.severity";
    private static final String RATIO = "finding.ratio";
    private static final String SURE = "finding.sure";
    /** A part explains a rise if it has risen at least this share as far as anything has. */
    private static final double EXPLAINS = 0.6;
    /** Where a part has no baseline, it must be this share of the level that rose, and so over half of its power. */
    private static final double DOMINATES = 0.75;

    final Finding finding;
    public final String text;
    public final Condition severity;
    /** Of the worst level to its threshold. */
    final double ratio;
    /** Whether the window was whole, and its baseline fitted. */
    final boolean isSure;

    private Diagnosis(Finding finding, String text, Condition severity, double ratio, boolean isSure) {
        this.finding = finding;
        this.text = text;
        this.severity = severity;
        this.ratio = ratio;
        this.isSure = isSure;
    }

    /** Takes a window and the level in it that is highest in relation to its threshold. */
    static Diagnosis of(Window window, Thresholds thresholds, Comparison worst, Condition standing, boolean isSure) {
        Optional<Comparison> shaft = rise(Quantity.ORDER1, window, thresholds, worst);
        Optional<Comparison> high = rise(Quantity.HIGH, window, thresholds, worst);
        Finding finding = Finding.OTHER;
        String text;
        if (shaft.isPresent()
                && shaft.get().ratio() >= high.map(Comparison::ratio).orElse(0.0)) {
            finding = Finding.UNBALANCE;
            Comparison named = thresholds.onStrongestAxis(shaft.get(), window);
            text = (named.quantity.isOverall()
                            ? overall(named, thresholds) + ", nearly all at the shaft's speed"
                            : level("The vibration at the shaft's speed", named, thresholds))
                    + ", which commonly means unbalance: look for deposits, wear or a lost part on the rotor, and then"
                    + " at the coupling and the feet.";
        } else if (high.isPresent()) {
            finding = Finding.HIGH_FREQUENCY;
            Comparison named = thresholds.onStrongestAxis(high.get(), window);
            text = (named.quantity.isOverall()
                            ? overall(named, thresholds) + ", nearly all above 300 Hz"
                            : level("The vibration above 300 Hz", named, thresholds))
                    + ", which commonly means a worn or dry bearing, misalignment, rubbing or cavitation, and this"
                    + " sensor cannot tell which.";
        } else {
            Comparison whole = thresholds
                    .worst(worst.severity, window, Quantity.VELOCITY, Quantity.ACCEL)
                    .orElse(worst);
            text = overall(thresholds.onStrongestAxis(whole, window), thresholds)
                    + where(window, thresholds, whole.quantity) + ", which commonly means "
                    + (Double.isNaN(window.shaft.hz) ? "unbalance if that is the shaft's speed, and otherwise " : "")
                    + "a loose or misaligned part or a changed load: inspect the machine.";
        }
        return new Diagnosis(finding, text, standing, Numbers.rounded(worst.ratio()), isSure);
    }

    /** Takes its own keys from the content of a file, which need not have any. */
    static Diagnosis parse(Map<String, String> content) {
        for (Finding finding : Finding.values()) {
            for (Condition severity : Condition.values()) {
                if (finding.name().equals(content.get(FINDING))
                        && severity.name().equals(content.get(SEVERITY))) {
                    return new Diagnosis(
                            finding,
                            content.getOrDefault(TEXT, UNRECORDED.text),
                            severity,
                            Numbers.parse(content.getOrDefault(RATIO, "0")),
                            Boolean.parseBoolean(content.get(SURE)));
                }
            }
        }
        return UNRECORDED;
    }

    public Map<String, String> content() {
        Map<String, String> content = new HashMap<>();
        if (severity != Condition.UNKNOWN) {
            content.put(FINDING, finding.name());
            content.put(TEXT, text);
            content.put(SEVERITY, severity.name());
            content.put(RATIO, ConfigValues.format(ratio));
            content.put(SURE, String.valueOf(isSure));
        }
        return content;
    }

    /** Returns the finding as JSON and the readings have it, such as {@code high_frequency}. */
    public String word() {
        return finding.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the level that shows a part of the vibration to have risen, if that explains the worst. */
    private static Optional<Comparison> rise(Quantity part, Window window, Thresholds thresholds, Comparison worst) {
        Optional<Comparison> level = thresholds.worst(worst.severity, window, part);
        if (!level.isPresent()
                && part.totalIn(window) >= DOMINATES * part.overall().totalIn(window)) {
            level = thresholds.worst(worst.severity, window, part.overall());
        }
        return level.filter(risen -> risen.ratio() >= EXPLAINS * worst.ratio());
    }

    private static String overall(Comparison level, Thresholds thresholds) {
        return level(level.quantity == Quantity.ACCEL ? "The acceleration" : "The vibration", level, thresholds);
    }

    private static String level(String subject, Comparison level, Thresholds thresholds) {
        return String.format(
                Locale.ROOT,
                "%s is %.2f %s on %s, %s",
                subject,
                level.value,
                level.quantity.unit,
                level.axis,
                thresholds.describe(level));
    }

    /** Names the line that lies furthest above the baseline's spectrum, or without one the strongest. */
    private static String where(Window window, Thresholds thresholds, Quantity quantity) {
        VelocitySpectrum now = new VelocitySpectrum(window);
        SpectrumOutline healthy =
                thresholds.fittingBaseline().map(baseline -> baseline.spectrum).orElse(SpectrumOutline.NONE);
        double mostHz = 0;
        double most = 0;
        for (int line = 1; line < now.mmps.length; line++) {
            double hz = line * now.stepHz;
            double excess = (now.mmps[line] - healthy.mmpsAt(hz)) * (quantity == Quantity.ACCEL ? hz : 1);
            if (excess > most) {
                most = excess;
                mostHz = hz;
            }
        }
        String order = String.format(Locale.ROOT, " (%.1f times the shaft's speed)", mostHz / window.shaft.hz);
        return most == 0
                ? ""
                : ", most of all at " + Math.round(mostHz) + " Hz" + (Double.isNaN(window.shaft.hz) ? "" : order);
    }
}
