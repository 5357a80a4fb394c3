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
        if (!isMeasuring()) {
            keepOldLine();
            seenTick = fromTick;
            fit.restart();
        }
    }

    /** The rate has changed between the fit's newest reading and {@code tick}. */
    void begin(long tick) {
        if (!isMeasuring()) {
            keepOldLine();
        }
        seenTick = tick;
        measuredTick = tick + Math.min((tick - fromTick) / MEASURING_DIVISOR, MOST_MEASURING_TICKS);
        fit.clear();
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

    private boolean isMeasuring() {
        return fit.lastTick() < measuredTick;
    }

    private void keepOldLine() {
        fromTick = fit.lastTick();
        fromNanos = fit.timeNanos(fromTick);
        oldTickNanos = fit.likelyTickNanos();
    }

    private double oldMinusNewNanos(long tick) {
        return fromNanos - fit.timeNanos(tick) + (tick - fromTick) * oldTickNanos;
    }
}
