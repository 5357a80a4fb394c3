package io.bmi160.vibration.internal.learning;

import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Window;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The mean of some windows at one speed, and how far they are apart. Not thread-safe. */
final class SteadyRun {
    /** The most that the loudest window may have of the quietest. */
    private static final double STEADY_RATIO = 1.5;

    private final Map<Quantity, DoubleSummaryStatistics> strongestAxis = new EnumMap<>(Quantity.class);
    Baseline mean;
    int windows = 1;

    SteadyRun(Window first) {
        mean = Baseline.of(first);
        note(first);
    }

    /** Returns the run that is nearest to a window's speed, if that is the same. */
    static Optional<SteadyRun> at(Window window, List<SteadyRun> runs) {
        double hz = window.shaft.hz;
        return runs.stream()
                .filter(run -> BaselineTable.isSameSpeed(run.mean.shaftHz, hz))
                .min(Comparator.comparingDouble(run -> Math.abs(run.mean.shaftHz - hz)));
    }

    void add(Window window) {
        mean = mean.plus(Baseline.of(window));
        windows++;
        note(window);
    }

    Optional<String> whyUnsteady() {
        for (Map.Entry<Quantity, DoubleSummaryStatistics> entry : strongestAxis.entrySet()) {
            Quantity quantity = entry.getKey();
            DoubleSummaryStatistics seen = entry.getValue();
            if (seen.getMax() > STEADY_RATIO * Math.max(seen.getMin(), quantity.noiseMargin)) {
                return Optional.of("The run is unsteady: " + quantity.word + " RMS ranged from "
                        + Numbers.rounded(seen.getMin()) + " to " + Numbers.rounded(seen.getMax()) + " " + quantity.unit
                        + (mean.hasSpeed() ? " at " + Numbers.rpm(mean.shaftHz) : "") + ".");
            }
        }
        return Optional.empty();
    }

    private void note(Window window) {
        for (Quantity quantity : Quantity.OVERALL) {
            strongestAxis
                    .computeIfAbsent(quantity, key -> new DoubleSummaryStatistics())
                    .accept(quantity.highestIn(window));
        }
    }
}
