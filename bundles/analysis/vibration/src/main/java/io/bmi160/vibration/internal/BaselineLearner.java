package io.bmi160.vibration.internal;

import io.bmi160.api.command.CommandException;
import io.bmi160.vibration.Condition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up the windows of a run that is to be the baseline, and refuses one that is unfit for it. */
final class BaselineLearner {
    /** The most that the loudest window may have of the quietest. */
    private static final double STEADY_RATIO = 1.5;
    /** Pumps, fans and motors of any size take damage at this. Only what is built to shake has more. */
    private static final double MOST_HEALTHY_MMPS = 11;

    private static final double MOST_HEALTHY_MPS2 = 10;

    private final Map<String, DoubleSummaryStatistics> levels = new LinkedHashMap<>();
    private final Map<Quantity, DoubleSummaryStatistics> strongestAxis = new LinkedHashMap<>();
    private final List<Double> tonesHz = new ArrayList<>();
    private @Nullable Window last;
    private int windows;
    private double seconds;

    void add(Status status, Window window) throws CommandException {
        Optional<String> flaw = window.flaw();
        if (flaw.isPresent()) {
            throw refusal(flaw.get());
        }
        if (!status.running().orElse(false)) {
            throw refusal("The machine is stopped: its acceleration RMS is "
                    + ResultFormat.rounded(Quantity.ACCEL.highestIn(window))
                    + " m/s². Start it, or lower running.threshold.mps2.");
        }
        if (status.isStarting) {
            throw refusal("The machine has only just started. Try again after start.quiet.s.");
        }
        if (last != null
                && (!last.spec.equals(window.spec)
                        || last.setup.difference(window.setup).isPresent())) {
            throw refusal("The rate, the axes or the settings changed meanwhile. Try again.");
        }
        for (Quantity quantity : Quantity.values()) {
            requireSteady(quantity, window);
        }
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                levels.computeIfAbsent(Baseline.key(axis, quantity), key -> new DoubleSummaryStatistics())
                        .accept(quantity.of(window.axes.get(axis)));
            }
        }
        tonesHz.add(Peaks.of(window).lowestHz());
        last = window;
        windows++;
        seconds += window.durationSeconds();
    }

    Window lastWindow() throws CommandException {
        if (last == null || windows < Baseline.FEWEST_WINDOWS) {
            throw refusal("It takes " + Baseline.FEWEST_WINDOWS + " whole windows, and the run had " + windows
                    + ". Give it more time, or lower window.s.");
        }
        return last;
    }

    Baseline finish() throws CommandException {
        Window window = lastWindow();
        Map<String, Double> values = new LinkedHashMap<>();
        values.put(Baseline.TIME, (double) window.wallTime().getEpochSecond());
        values.put(Baseline.DURATION, ResultFormat.rounded(seconds));
        levels.forEach((key, level) -> values.put(key, ResultFormat.rounded(level.getAverage())));
        // NaN sorts last, so it is the median if half of the windows had no tone.
        Collections.sort(tonesHz);
        if (!tonesHz.get(windows / 2).isNaN()) {
            values.put(Baseline.TONE, ResultFormat.rounded(tonesHz.get(windows / 2)));
        }
        return new Baseline(values, window.setup);
    }

    /** Refuses levels that no healthy machine has, or that the baseline in force, of the same speed, would warn of. */
    static void requireHealthy(Baseline next, Optional<Baseline> inForce, VibrationSettings settings)
            throws CommandException {
        Optional<Baseline> earlier = inForce.filter(found ->
                Double.isNaN(found.toneHz() + next.toneHz()) || Peaks.isSameFrequency(found.toneHz(), next.toneHz()));
        for (Quantity quantity : Quantity.values()) {
            for (int axis = 0; axis < Window.AXES.size(); axis++) {
                double level = next.level(axis, quantity);
                double most = quantity == Quantity.VELOCITY ? MOST_HEALTHY_MMPS : MOST_HEALTHY_MPS2;
                double warning = earlier.isPresent()
                        ? settings.factor(Condition.WARNING) * earlier.get().reference(axis, quantity)
                        : Double.NaN;
                if (level > most || level >= warning) {
                    throw refusal(String.format(
                            Locale.ROOT,
                            "The %s RMS on %s is %.2f %s, and %s %.2f. Repair the machine, or add --yes if you know"
                                    + " that it is healthy.",
                            quantity.word,
                            Window.AXES.get(axis),
                            level,
                            quantity.unit,
                            level > most ? "a healthy machine has at most" : "the earlier baseline warns at",
                            level > most ? most : warning));
                }
            }
        }
    }

    static CommandException refusal(String reason) {
        return CommandException.failed("No baseline was learned, and any earlier one stays. " + reason);
    }

    private void requireSteady(Quantity quantity, Window window) throws CommandException {
        DoubleSummaryStatistics seen = strongestAxis.computeIfAbsent(quantity, key -> new DoubleSummaryStatistics());
        seen.accept(quantity.highestIn(window));
        if (seen.getMax() > STEADY_RATIO * Math.max(seen.getMin(), quantity.noiseMargin)) {
            throw refusal(
                    "The run is unsteady: " + quantity.word + " RMS ranged from " + ResultFormat.rounded(seen.getMin())
                            + " to " + ResultFormat.rounded(seen.getMax()) + " " + quantity.unit
                            + ". Try again at a constant speed and load.");
        }
    }
}
