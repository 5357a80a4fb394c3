package io.bmi160.vibration.internal.condition;

import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.window.Window;
import java.util.ArrayList;
import java.util.List;

/** Tells whether the levels of the last windows have settled, or are on their way up or down. Not thread-safe. */
final class Trend {
    static final int FEWEST_WINDOWS = 3;

    private static final long MEMORY_MILLIS = 30_000;
    /** Without a step to begin from, a slow change takes this long to show. */
    private static final long CONCLUSIVE_MILLIS = 10_000;

    /** Each quantity of all axes together, the newest window first. */
    private final List<double[]> levels = new ArrayList<>();

    private long windowMillis;

    void add(Window window) {
        windowMillis = window.spec.windowMillis;
        double[] level = new double[Quantity.OVERALL.size()];
        for (Quantity quantity : Quantity.OVERALL) {
            level[quantity.ordinal()] = Math.max(quantity.totalIn(window), quantity.noiseMargin);
        }
        levels.add(0, level);
        if (levels.size() * windowMillis > MEMORY_MILLIS) {
            levels.remove(levels.size() - 1);
        }
    }

    /** Across missing data, a slow change would look like a step. */
    void forget() {
        levels.clear();
    }

    /** Compares the thirds of the time since the levels were far from the present ones. So a slow change is watched for longer. */
    boolean isSteady() {
        int alike = alikeWindows();
        // The window next to a step holds some of both sides.
        int count = alike < levels.size() ? alike - 1 : alike;
        if (count < FEWEST_WINDOWS) {
            return false;
        }
        for (Quantity quantity : Quantity.OVERALL) {
            double late = mean(quantity, 0, count / 3);
            double middle = mean(quantity, count / 3, count - count / 3);
            double early = mean(quantity, count - count / 3, count);
            double spread = Math.max(late, Math.max(middle, early)) / Math.min(late, Math.min(middle, early)) - 1;
            boolean isOneWay = (early - middle) * (middle - late) > 0;
            if (spread > (isOneWay ? quantity.steadyDrift : quantity.steadyScatter)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether enough has been seen for {@link #isSteady} to rule out a slow change. */
    boolean isConclusive() {
        return alikeWindows() < levels.size() || levels.size() * windowMillis >= CONCLUSIVE_MILLIS;
    }

    private int alikeWindows() {
        int count = 0;
        while (count < levels.size() && isAlike(levels.get(count), levels.get(0))) {
            count++;
        }
        return count;
    }

    private static boolean isAlike(double[] level, double[] other) {
        return Quantity.OVERALL.stream().allMatch(quantity -> {
            double ratio = level[quantity.ordinal()] / other[quantity.ordinal()];
            return Math.max(ratio, 1 / ratio) < quantity.stepRatio;
        });
    }

    private double mean(Quantity quantity, int from, int to) {
        return levels.subList(from, to).stream()
                .mapToDouble(level -> level[quantity.ordinal()])
                .average()
                .orElse(Double.NaN);
    }
}
