package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.VirtualClock;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Lays a motion onto the host's clock. A scene runs from when the chip was built; a replay waits for its audience. */
public final class Stimulus {
    /** Time for a host that has enabled one engine to enable the others, and perhaps the FIFO after all. */
    private static final long LEAD_IN_NANOS = 250_000_000;

    private final Motion motion;
    private final @Nullable Replay replay;
    private final BusClock clock;
    private long originNanos;
    private boolean waiting;
    private boolean pinnedToFrame;
    private long halfPeriodNanos;

    /** Takes the time at which the chip was built. */
    public Stimulus(Motion motion, BusClock clock, long builtNanos) {
        this.motion = motion;
        this.clock = clock;
        replay = motion instanceof Replay ? (Replay) motion : null;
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
        if (type == StreamType.ACCEL) {
            motion.acceleration(seconds, xyz);
        } else {
            motion.angularRate(seconds, xyz);
        }
    }

    /** Gives the field of a measurement. A recorded field was late by that much already, so it is taken at the read. */
    public void senseField(long measuredNanos, long readNanos, double[] microtesla) {
        long nanos = replay == null ? measuredNanos : readNanos;
        motion.magneticField(waiting ? 0 : (nanos - originNanos) * 1e-9, microtesla);
    }

    /** Returns whether a replay has a hole in the period around a sample, which would then be made up. */
    public boolean hasHole(StreamType type, long nanos, double periodNanos) {
        double seconds = (nanos - originNanos) * 1e-9;
        double reachSeconds = periodNanos * 1e-9 / 2;
        return replay != null && !waiting && replay.hasHole(type, seconds - reachSeconds, seconds + reachSeconds);
    }

    /** Returns the chip's temperature. */
    public double temperatureCelsius(long nanos) {
        return motion.temperatureCelsius((nanos - originNanos) * 1e-9);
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

    /** Sets a virtual wall clock to the recording's time too. */
    private void beginAt(long nanos) {
        waiting = false;
        originNanos = nanos;
        if (replay != null && clock instanceof VirtualClock) {
            long offsetNanos = replay.firstNanos() - nanos;
            ((VirtualClock) clock).stepWallClock(Duration.ofNanos(offsetNanos - clock.wallOffsetNanos()));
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
