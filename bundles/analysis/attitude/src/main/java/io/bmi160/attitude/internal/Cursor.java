package io.bmi160.attitude.internal;

import io.bmi160.api.Samples;
import io.bmi160.attitude.filter.Vec;

/** A place in one stream, from batch to batch. It knows how much time each sample stands for, and how much is missing before it. */
final class Cursor {
    /** A signal that is the same on both sides of a gap need not have been so within it. */
    private static final double UNSTEADY_SHARE = 0.1;

    /** The sample that was taken last. The filter may overwrite it. */
    final Vec value = new Vec();

    /** The one before. */
    final Vec previous = new Vec();

    boolean isClipped;
    double seconds;

    /** 0 unless samples are missing just before this one. Infinite if the clock has changed. */
    double missingSeconds;

    private final Vec kept = new Vec();
    private int next;
    private int size;
    private boolean hasStarted;
    private boolean followsGap;
    private long takenNanos;
    private double periodSeconds;

    /** Moves to the start of a batch's share, which is passed over unless it is used. */
    void begin(Samples samples, boolean isUsed) {
        next = 0;
        size = isUsed ? samples.size() : 0;
        // A gap can come with an empty share.
        followsGap |= isUsed && samples.gap().lost() > 0;
    }

    /** Takes the next sample as the stream's first. */
    void forget() {
        hasStarted = false;
    }

    /** Returns {@link Long#MAX_VALUE} at the end of the batch. */
    long nextNanos(Samples samples) {
        return next < size ? samples.timeNanos(next) : Long.MAX_VALUE;
    }

    /** Writes the next sample without taking it. */
    Vec peek(Samples samples, Vec result) {
        return result.set(samples.x(next), samples.y(next), samples.z(next));
    }

    /** Returns a guess at how far the integral over the missing samples is from a straight line's. Call it before the filter has the value. */
    double missedChange() {
        return missingSeconds * (value.distance(previous) / 2 + UNSTEADY_SHARE * value.length());
    }

    /** Returns whether the stream's next sample is later than it should be, by more than so much. */
    boolean isOverdue(long nanos, double bySeconds) {
        return hasStarted && (nanos - takenNanos) * 1e-9 > 2 * periodSeconds + bySeconds;
    }

    void take(Samples samples) {
        long nanos = samples.timeNanos(next);
        double newPeriodSeconds = 1 / (samples.rateHz() > 0 ? samples.rateHz() : samples.nominalRateHz());
        double elapsedSeconds = (nanos - takenNanos) * 1e-9;
        // A driver that replaces another reports no gap, and a change of rate may take two periods of each.
        boolean isUnbroken = hasStarted
                && !followsGap
                && elapsedSeconds > 0
                && elapsedSeconds < 2 * (periodSeconds + newPeriodSeconds);
        seconds = isUnbroken ? elapsedSeconds : newPeriodSeconds;
        if (isUnbroken || !hasStarted) {
            missingSeconds = 0;
        } else {
            missingSeconds = elapsedSeconds > 0 ? Math.max(elapsedSeconds - seconds, 1e-6) : Double.POSITIVE_INFINITY;
        }
        previous.set(kept);
        value.set(kept.set(samples.x(next), samples.y(next), samples.z(next)));
        isClipped = samples.isClipped(next++);
        periodSeconds = newPeriodSeconds;
        takenNanos = nanos;
        hasStarted = true;
        followsGap = false;
    }
}
