package io.bmi160.vibration.internal.window;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorStatus;
import io.bmi160.vibration.internal.signal.Spectrum;
import io.bmi160.vibration.internal.speed.Shaft;
import io.bmi160.vibration.internal.speed.ShaftFinder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Cuts samples of one rate into windows that follow each other. It allocates only when one is full. */
public final class WindowBuffer {
    private static final double FROZEN_SECONDS = 0.25;
    /** At low rates, the noise is little more than a count and may repeat a value a few times. */
    private static final int FROZEN_SAMPLES = 32;
    /** A stream that was off or asleep resumes without a gap, since no sample was made. A file tells each of its holes. */
    private static final double PAUSE_SECONDS = 0.02;

    public final WindowSpec spec;
    public final Spectrum spectrum;

    public Setup setup;
    /** The driver names new settings before their samples come, so the window after a change may hold it too. */
    int mixedWindows;

    long newestNanos;
    double rateHz;
    long lost;
    boolean clipped;
    int frozenAxisBits;

    private final Supplier<Optional<SensorStatus>> sensor;
    private final Optional<ShaftFinder> finder;
    private final double[][] mps2;
    private final double[] previous = new double[3];
    private final long[] repeats = new long[3];
    private final long frozenRepeats;
    private boolean begun;
    private int filled;

    public WindowBuffer(WindowSpec spec, Supplier<Optional<SensorStatus>> sensor) {
        this.sensor = sensor;
        setup = Setup.of(spec, sensor.get());
        this.spec = spec;
        spectrum = new Spectrum(spec.samples);
        finder = spec.speeds.map(range -> new ShaftFinder(range, spectrum, spec.samples));
        mps2 = new double[3][spec.samples];
        rateHz = spec.nominalRateHz;
        frozenRepeats = spec.isFromFile
                ? Long.MAX_VALUE
                : Math.min(spec.samples - 1, Math.max(FROZEN_SAMPLES, Math.round(FROZEN_SECONDS * rateHz)));
    }

    public void add(SampleBatch batch, Consumer<Window> finished) {
        Samples accel = batch.accel();
        rateHz = accel.rateHz() > 0 ? accel.rateHz() : rateHz;
        if (begun) {
            lost += accel.gap().lost() > 0 ? accel.gap().lost() : missedInPause(accel);
        }
        for (int i = 0; i < accel.size(); i++) {
            put(0, accel.x(i));
            put(1, accel.y(i));
            put(2, accel.z(i));
            clipped |= accel.isClipped(i);
            newestNanos = accel.timeNanos(i);
            begun = true;
            if (++filled == spec.samples) {
                Setup next = Setup.of(spec, sensor.get());
                mixedWindows = setup.difference(next).isPresent() ? 2 : Math.max(0, mixedWindows - 1);
                setup = next;
                Window window = new Window(this, batch.wallTime(newestNanos));
                filled = 0;
                lost = 0;
                clipped = false;
                frozenAxisBits = 0;
                finished.accept(window);
            }
        }
    }

    double[] meanMps2() {
        return Arrays.stream(mps2)
                .mapToDouble(axis -> Arrays.stream(axis).sum() / axis.length)
                .toArray();
    }

    /** It takes the mean off the samples. */
    List<Levels> levels() {
        return Arrays.stream(mps2)
                .map(axis -> new Levels(axis, rateHz, spectrum, spec))
                .collect(Collectors.toList());
    }

    /** Takes what {@link #levels} gave. */
    Shaft shaft(List<Levels> axes) {
        float[][] spectraMps2 = axes.stream().map(axis -> axis.spectrumMps2).toArray(float[][]::new);
        return finder.map(sought -> sought.find(mps2, spectraMps2, rateHz)).orElse(Shaft.NOT_SOUGHT);
    }

    private long missedInPause(Samples accel) {
        if (accel.size() == 0 || lost > 0 || spec.isFromFile) {
            return 0;
        }
        double lateSeconds = Math.abs((accel.timeNanos(0) - newestNanos) / 1e9 - 1 / rateHz);
        return lateSeconds > Math.max(PAUSE_SECONDS, 0.5 / rateHz) ? Math.round(lateSeconds * rateHz) : 0;
    }

    private void put(int axis, double value) {
        repeats[axis] = value == previous[axis] ? repeats[axis] + 1 : 0;
        if (repeats[axis] >= frozenRepeats) {
            repeats[axis]--;
            frozenAxisBits |= 1 << axis;
        }
        previous[axis] = value;
        mps2[axis][filled] = value;
    }
}
