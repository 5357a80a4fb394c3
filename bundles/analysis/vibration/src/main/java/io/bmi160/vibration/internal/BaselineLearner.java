package io.bmi160.vibration.internal;

import io.bmi160.api.command.CommandException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up the windows of a run that is to be the baseline, and refuses one that is unfit for it. */
final class BaselineLearner {
    /** The most that the loudest window may have of the quietest. */
    private static final double STEADY_RATIO = 1.5;

    private final Map<String, DoubleSummaryStatistics> levels = new LinkedHashMap<>();
    private final Map<Quantity, DoubleSummaryStatistics> strongestAxis = new LinkedHashMap<>();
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
                    + Shown.rounded(Quantity.ACCEL.highestIn(window))
                    + " m/s². Start it, or lower running.threshold.mps2.");
        }
        if (status.isStarting()) {
            throw refusal("The machine has only just started. Try again after start.quiet.s.");
        }
        if (last != null && !last.scope.equals(window.scope)) {
            throw refusal("The rate or the settings changed meanwhile. Try again.");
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
        last = window;
        windows++;
        seconds += window.durationSeconds();
    }

    Baseline finish() throws CommandException {
        if (last == null || windows < Baseline.FEWEST_WINDOWS) {
            throw refusal("It takes " + Baseline.FEWEST_WINDOWS + " whole windows, and the run had " + windows
                    + ". Give it more time, or lower window.s.");
        }
        Map<String, Double> values = new LinkedHashMap<>();
        values.put(Baseline.TIME, (double) last.wallTime().getEpochSecond());
        values.put(Baseline.DURATION, Shown.rounded(seconds));
        values.put(Baseline.RATE, last.scope.nominalRateHz);
        values.put(Baseline.LOW, last.scope.band.lowHz);
        values.put(Baseline.HIGH, last.scope.band.highHz);
        levels.forEach((key, level) -> values.put(key, Shown.rounded(level.getAverage())));
        return new Baseline(values);
    }

    static CommandException refusal(String reason) {
        return CommandException.failed("No baseline was learned, and any earlier one stays. " + reason);
    }

    private void requireSteady(Quantity quantity, Window window) throws CommandException {
        DoubleSummaryStatistics seen = strongestAxis.computeIfAbsent(quantity, key -> new DoubleSummaryStatistics());
        seen.accept(quantity.highestIn(window));
        if (seen.getMax() > STEADY_RATIO * Math.max(seen.getMin(), quantity.noiseMargin)) {
            throw refusal("The run is unsteady: " + quantity.word + " RMS ranged from " + Shown.rounded(seen.getMin())
                    + " to " + Shown.rounded(seen.getMax()) + " " + quantity.unit
                    + ". Try again at a constant speed and load.");
        }
    }
}
