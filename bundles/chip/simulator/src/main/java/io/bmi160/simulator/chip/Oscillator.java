package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Variant;
import java.util.function.DoubleUnaryOperator;

/** The chip's own clock. Against the host's it is a chain of short straight segments, each with its own drift. */
final class Oscillator {
    static final double TICKS_PER_SECOND = 25_600;
    static final double NOMINAL_TICK_NANOS = 39_062.5;

    private static final long SEGMENT_NANOS = 20_000_000;
    private static final double LARGEST_DRIFT_PPM = 500_000;
    private static final double SLOW_RC_PPM = -70_000;

    private final DoubleUnaryOperator driftPpm;
    private final double gyroOffDriftPpm;
    private final long originNanos;
    private boolean gyroOn;
    private long startNanos;
    private long startTick;
    private double startFraction;
    private double tickNanos;

    Oscillator(ChipSpec spec, long nowNanos) {
        driftPpm = spec.driftPpm;
        gyroOffDriftPpm = spec.gyroOffDriftPpm + (spec.quirks.contains(Variant.SLOW_RC_OSCILLATOR) ? SLOW_RC_PPM : 0);
        originNanos = nowNanos;
        restart(nowNanos);
    }

    /** Counts from 0 again. */
    void restart(long nowNanos) {
        startTick = 0;
        startFraction = 0;
        tune(nowNanos);
    }

    /** The gyroscope's resonator sets the pace while it swings, and an RC oscillator otherwise. */
    void setGyroOn(boolean on, long nowNanos) {
        if (on != gyroOn) {
            gyroOn = on;
            beginSegment(nowNanos);
        }
    }

    void skip(int ticks) {
        startTick += ticks;
    }

    long segmentEndNanos() {
        return startNanos + SEGMENT_NANOS;
    }

    void beginSegment(long nowNanos) {
        double ticks = startFraction + (nowNanos - startNanos) / tickNanos;
        startTick += (long) ticks;
        startFraction = ticks - Math.floor(ticks);
        tune(nowNanos);
    }

    double tickNanos() {
        return tickNanos;
    }

    /** Returns the first host time at which the counter shows a tick. Outside the segment it is an extrapolation. */
    long nanosAt(long tick) {
        return startNanos + (long) Math.ceil((tick - startTick - startFraction) * tickNanos);
    }

    /** Returns the counter, unwrapped. It agrees with {@link #nanosAt} whatever the rounding. */
    long tickAt(long nanos) {
        long nearest = startTick + Math.round(startFraction + (nanos - startNanos) / tickNanos);
        return nanosAt(nearest) <= nanos ? nearest : nearest - 1;
    }

    /** Returns the next multiple of a period, which is a power of two. */
    static long nextOnGrid(long tick, int periodTicks) {
        return (tick | (periodTicks - 1)) + 1;
    }

    private void tune(long nowNanos) {
        double midSeconds = (nowNanos - originNanos + SEGMENT_NANOS / 2.0) / 1e9;
        double ppm = driftPpm.applyAsDouble(midSeconds) + (gyroOn ? 0 : gyroOffDriftPpm);
        if (!(Math.abs(ppm) <= LARGEST_DRIFT_PPM)) {
            throw new IllegalArgumentException(
                    "The drift at " + midSeconds + " s is " + ppm + " ppm: keep it within 500000 either way");
        }
        startNanos = nowNanos;
        tickNanos = NOMINAL_TICK_NANOS / (1 + ppm / 1e6);
    }
}
