package io.bmi160.driver.time;

/**
 * Dates the ticks around a change of the counter's rate, as when the gyroscope starts, stops or dies and the chip
 * changes its oscillator. Nothing tells when between two readings that was. But the old line is known and the new one can
 * be measured, and the change lies where they meet.
 */
final class RateChange {
    /** Extending the new line back over eight times its length costs about 0.2 ms. */
    private static final int MEASURING_DIVISOR = 8;

    private static final int MOST_MEASURING_TICKS = 3200;

    /** Samples from before a change may wait for another read or two, so its old line is kept for these 20 ms. */
    private static final int KEEP_TICKS = 512;
    /** A clock that only wanders never turns the line by this share at once. */
    private static final double SHARP_TURN = 0.001;

    private final ClockFit fit;
    private long fromTick;
    private long fromNanos;
    private double oldTickNanos;
    private long seenTick = Long.MIN_VALUE;
    private long measuredTick = Long.MIN_VALUE;

    RateChange(ClockFit fit) {
        this.fit = fit;
    }

    /** The rate may change after the fit's newest reading. */
    void announce() {
        long lastTick = fit.lastTick();
        if (lastTick >= measuredTick) {
            keepOldLine(lastTick, fit.timeNanos(lastTick), fit.likelyTickNanos(), lastTick);
            fit.restart();
        }
    }

    /** Gives the fit a reading that its line misses by so much that the rate must be measured afresh. */
    void addAfterChange(long tick, long earliestNanos, long latestNanos) {
        long lastTick = fit.lastTick();
        keepOldLine(lastTick, fit.timeNanos(lastTick), fit.likelyTickNanos(), tick);
        measuredTick = tick + Math.min((tick - fromTick) / MEASURING_DIVISOR, MOST_MEASURING_TICKS);
        fit.clear();
        fit.add(tick, earliestNanos, latestNanos);
    }

    /** Gives the fit any other reading. One that comes just after a change misses by little, but turns the line. */
    void add(long tick, long earliestNanos, long latestNanos) {
        long lastTick = fit.lastTick();
        long lastNanos = fit.timeNanos(lastTick);
        double tickNanos = fit.likelyTickNanos();
        if (!fit.add(tick, earliestNanos, latestNanos) && Math.abs(fit.tickNanos() / tickNanos - 1) > SHARP_TURN) {
            keepOldLine(lastTick, lastNanos, tickNanos, tick);
        }
    }

    void forget() {
        seenTick = Long.MIN_VALUE;
        measuredTick = Long.MIN_VALUE;
    }

    /** Returns the tick by which the new rate is known well enough. */
    long measuredTick() {
        return measuredTick;
    }

    /** Returns whether the fit alone may date a tick wrongly. */
    boolean affects(long tick) {
        return tick < seenTick;
    }

    /** Returns what to add to the fit's time of a tick. */
    long correctionNanos(long tick) {
        if (!affects(tick)) {
            return 0;
        }
        if (tick <= fromTick) {
            return Math.round(oldMinusNewNanos(tick));
        }
        double atStart = oldMinusNewNanos(fromTick);
        double atEnd = oldMinusNewNanos(seenTick);
        // If the lines do not meet, the counter has stepped, and a straight path between the readings errs least.
        double meetingShare = atStart * atEnd < 0 ? atStart / (atStart - atEnd) : 1;
        double share = (double) (tick - fromTick) / (seenTick - fromTick);
        return Math.round(atStart * Math.max(0, 1 - share / meetingShare));
    }

    private void keepOldLine(long lastTick, long lastNanos, double tickNanos, long tick) {
        if (lastTick >= Math.max(measuredTick, fromTick + KEEP_TICKS) || seenTick == Long.MIN_VALUE) {
            fromTick = lastTick;
            fromNanos = lastNanos;
            oldTickNanos = tickNanos;
        }
        seenTick = tick;
    }

    private double oldMinusNewNanos(long tick) {
        return fromNanos - fit.timeNanos(tick) + (tick - fromTick) * oldTickNanos;
    }
}
