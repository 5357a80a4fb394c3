package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Lays a motion onto the host's clock. A scene runs from when the chip was built; a replay waits until its samples are used. */
public final class Stimulus {
    /** One vector of a motion, as a function of its seconds. */
    public interface Source {
        void valueAt(double seconds, double[] xyz);
    }

    /** Time for a host that has enabled one engine to enable the others, and perhaps the FIFO after all. */
    private static final long LEAD_IN_NANOS = 250_000_000;

    public final @Nullable Replay replay;
    private final Source accel;
    private final Source gyro;
    private final Source field;
    private final DoubleUnaryOperator celsius;
    private final LongConsumer wallOffsetNanos;
    private long originNanos;
    private boolean waiting;
    private boolean pinnedToFrame;
    private long halfPeriodNanos;

    /** {@code wallOffsetNanos} is told what would put the wall clock on a replay's own time. */
    public Stimulus(
            Source accel,
            Source gyro,
            Source field,
            DoubleUnaryOperator celsius,
            @Nullable Replay replay,
            long builtNanos,
            LongConsumer wallOffsetNanos) {
        this.accel = accel;
        this.gyro = gyro;
        this.field = field;
        this.celsius = celsius;
        this.replay = replay;
        this.wallOffsetNanos = wallOffsetNanos;
        originNanos = builtNanos;
        waiting = replay != null;
    }

    /**
     * Gives what a sensor feels.
     *
     * @param filterDelaySeconds a recording has been delayed by one sensor's filter already, so it is read ahead by this
     */
    public void sense(StreamType type, long nanos, double filterDelaySeconds, double[] xyz) {
        double seconds = waiting ? 0 : (nanos - originNanos) * 1e-9 + (replay == null ? 0 : filterDelaySeconds);
        (type == StreamType.ACCEL ? accel : gyro).valueAt(seconds, xyz);
    }

    /** Gives the field of a measurement. A recorded field was late by that much already, so it is taken at the read. */
    public void senseField(long measuredNanos, long readNanos, double[] microtesla) {
        long nanos = replay == null ? measuredNanos : readNanos;
        field.valueAt(waiting ? 0 : (nanos - originNanos) * 1e-9, microtesla);
    }

    /** Returns whether a replay has a hole in the period around a sample, which would then be made up. */
    public boolean hasHole(StreamType type, long nanos, double periodNanos) {
        double seconds = (nanos - originNanos) * 1e-9;
        double reachSeconds = periodNanos * 1e-9 / 2;
        return replay != null && !waiting && replay.hasHole(type, seconds - reachSeconds, seconds + reachSeconds);
    }

    /** Returns the chip's temperature. */
    public double temperatureCelsius(long nanos) {
        return celsius.applyAsDouble((nanos - originNanos) * 1e-9);
    }

    /** Returns whether this is a replay that holds its first row, and has no time set to go on. */
    public boolean isWaiting() {
        return waiting;
    }

    /** Returns whether this is a replay that would begin with a frame at this time. */
    public boolean awaitsFrame(long nanos) {
        return waiting || (replay != null && !pinnedToFrame && nanos < originNanos);
    }

    /** Pins the replay's first row to a frame. */
    public void beginAtFrame(long frameNanos, long framePeriodNanos) {
        pinnedToFrame = true;
        halfPeriodNanos = framePeriodNanos / 2;
        beginAt(frameNanos);
    }

    /** Has the replay begin shortly after an engine's first sample, unless a frame comes sooner. */
    public void beginAfterLeadIn(long sampleNanos) {
        beginAt(sampleNanos + LEAD_IN_NANOS);
    }

    private void beginAt(long nanos) {
        waiting = false;
        originNanos = nanos;
        if (replay != null) {
            wallOffsetNanos.accept(replay.firstNanos() - nanos);
        }
    }

    /** Returns half a frame after the last row, so that a slightly wrong timestamp neither adds nor drops a sample. */
    public OptionalLong endNanos() {
        return replay == null || waiting
                ? OptionalLong.empty()
                : OptionalLong.of(originNanos + replay.durationNanos() + halfPeriodNanos);
    }

    /** Returns whether this is a replay without values for a sensor. */
    public boolean lacks(StreamType type) {
        return replay != null && replay.lacks(type);
    }

    /** Returns why a replay ended early. */
    public Optional<String> failure() {
        return replay == null ? Optional.empty() : replay.failure();
    }

    /** Closes a replay's file. */
    public void release() {
        if (replay != null) {
            replay.release();
        }
    }
}
