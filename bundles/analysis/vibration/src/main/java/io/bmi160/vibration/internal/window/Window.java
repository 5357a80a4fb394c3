package io.bmi160.vibration.internal.window;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.VibrationWindow;
import io.bmi160.vibration.internal.speed.Shaft;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** One finished window. */
public final class Window implements VibrationWindow {
    public static final List<String> AXES = Collections.unmodifiableList(Arrays.asList("x", "y", "z"));

    public final WindowSpec spec;
    public final Setup setup;
    public final List<AxisLevels> axes;
    public final Shaft shaft;

    private final Instant wallTime;
    private final long timeNanos;
    private final double rateHz;
    private final double spectrumStepHz;
    private final long lost;
    private final boolean clipped;
    private final int frozenAxes;
    private final boolean mixed;

    /** Copies what it needs of a full buffer. */
    Window(WindowBuffer buffer, Instant wallTime) {
        this.wallTime = wallTime;
        spec = buffer.spec;
        timeNanos = buffer.newestNanos;
        rateHz = buffer.rateHz;
        lost = buffer.lost;
        clipped = buffer.clipped;
        frozenAxes = Integer.bitCount(buffer.frozenAxisBits);
        mixed = buffer.mixedWindows > 0;
        setup = buffer.setup.withGravity(buffer.meanMps2());
        List<Levels> levels = buffer.levels();
        spectrumStepHz = buffer.spectrum.stepHz();
        // A gap splits each line in two.
        shaft = lost > 0 ? Shaft.unknown("The window has a gap.", 0) : buffer.shaft(levels);
        levels.forEach(axis -> axis.measureOrders(shaft.hz, buffer.spectrum));
        axes = Collections.unmodifiableList(levels);
    }

    /** Returns the strongest axis's level at an order, numbered from 0. */
    public double highestOrderMmps(int index) {
        return axes.stream()
                .mapToDouble(axis -> axis.orderRmsMmps()[index])
                .max()
                .orElse(Double.NaN);
    }

    /** Returns the squares of the three axes' spectra, added up. */
    double[] squaredSpectrum() {
        double[] power = new double[x().spectrumMps2().length];
        for (AxisLevels axis : axes) {
            double[] mps2 = axis.spectrumMps2();
            Arrays.setAll(power, line -> power[line] + mps2[line] * mps2[line]);
        }
        return power;
    }

    /** Returns whether it says nothing of the machine. One that is only clipped or partly frozen shows the least that it does. */
    public boolean isBlind() {
        return lost > 0 || mixed || frozenAxes == AXES.size();
    }

    @Override
    public Optional<String> flaw() {
        if (lost > 0) {
            return Optional.of("The window has a gap of " + lost + " samples."
                    + (spec.isFromFile ? " They are missing in the recording." : " See status for the cause."));
        }
        if (mixed) {
            return Optional.of("The filter or the axes have just changed. Wait for a later window.");
        }
        if (clipped) {
            return Optional.of("The window is clipped, so its levels are lower bounds. Raise accel.range.g.");
        }
        return isFrozen()
                ? Optional.of(
                        "The signal is frozen on " + frozenAxes + " of 3 axes. Run selftest, and check the sensor.")
                : Optional.empty();
    }

    @Override
    public long timeNanos() {
        return timeNanos;
    }

    @Override
    public Instant wallTime() {
        return wallTime;
    }

    @Override
    public double durationSeconds() {
        return spec.samples / rateHz;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public double bandLowHz() {
        return spec.band.lowHz;
    }

    @Override
    public double bandHighHz() {
        return Math.min(spec.band.highHz, rateHz / 2);
    }

    @Override
    public double spectrumStepHz() {
        return spectrumStepHz;
    }

    @Override
    public long lost() {
        return lost;
    }

    @Override
    public boolean isClipped() {
        return clipped;
    }

    @Override
    public boolean isFrozen() {
        return frozenAxes > 0;
    }

    @Override
    public AxisLevels x() {
        return axes.get(0);
    }

    @Override
    public AxisLevels y() {
        return axes.get(1);
    }

    @Override
    public AxisLevels z() {
        return axes.get(2);
    }
}
