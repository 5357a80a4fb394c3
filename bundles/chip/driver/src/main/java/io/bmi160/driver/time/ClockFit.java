package io.bmi160.driver.time;

import io.bmi160.runtime.delivery.StreamBuffer;

/**
 * Fits a straight line from ticks to host time.
 *
 * <p>A reading of the counter only brackets a tick: it came after the transfer began and before it ended. Delays on the
 * host widen that bracket and never shift it, so the line must pass through every bracket, and the tightest ones decide.
 * Going back from the newest, brackets are used for as long as some line passes through them all. The fit therefore
 * looks far back on a steady clock, and less far on one that wanders.
 *
 * <p>Most readings only narrow the lines that are left. Going through all brackets again costs as much as the rest of a
 * batch several times over, so that waits until a reading fits none of the lines, or the oldest brackets are overdue.
 */
final class ClockFit {
    static final double NOMINAL_TICK_NANOS = 39_062.5;
    /** The datasheet promises 1 %, but without the gyroscope the chip runs on an RC oscillator, and those vary widely. */
    static final double MAX_RATE_ERROR = 0.125;

    /**
     * A segment of time keeps only its tightest bound on each side. Together they span at least 9 s: fewer let the
     * host's delays through, and more lag behind a clock that wanders.
     */
    private static final int SEGMENTS = 56;

    private static final int SEGMENT_TICKS = 4096;
    private static final int REFIT_TICKS = 4 * SEGMENT_TICKS;

    private static final long OUTLIER_NANOS = 100_000;
    /** How far a line that lagged behind a wandering clock may have been off. */
    private static final long RESTART_SLACK_NANOS = 20_000;
    /** The reading that a restart keeps may be from before the change of rate, so it goes once there are this many. */
    private static final int SEGMENTS_AFTER_RESTART = 8;

    /** A fit that spans less than these 20 ms knows less about the rate than the one before it did. */
    private static final int YOUNG_TICKS = 512;

    private final long[] lowerTicks = new long[SEGMENTS];
    private final long[] lowerNanos = new long[SEGMENTS];
    private final long[] upperTicks = new long[SEGMENTS];
    private final long[] upperNanos = new long[SEGMENTS];
    private final LineRegion region = new LineRegion(2 * SEGMENTS + 2);
    private int segments;
    private int newest;
    private long firstTick;
    private long segmentEndTick;

    private long lastTick;
    private long lastEarliestNanos;
    private long lastLatestNanos;

    private boolean stale;
    private boolean keepsReadingFromBefore;
    /** The length of a tick before the last restart; 0 if there was none. */
    private double formerTickNanos;
    /** The region is relative to this reading and the nominal rate, where doubles lose nothing. */
    private long originTick;

    private long originEarliestNanos;
    private long originNanos;
    private double tickNanos = NOMINAL_TICK_NANOS;

    /** Takes note that the counter read {@code tick} between two host times. Returns whether a line led there. */
    boolean add(long tick, long earliestNanos, long latestNanos) {
        lastTick = tick;
        lastEarliestNanos = earliestNanos;
        lastLatestNanos = latestNanos;
        keepLast();
        boolean fits = stale || narrowByLast();
        stale |= !fits || lastTick - originTick >= REFIT_TICKS;
        return fits;
    }

    /** Returns by how much the line misses a reading; 0 if that is little, or less than the line is in doubt there. */
    long missNanos(long tick, long earliestNanos, long latestNanos) {
        if (isEmpty()) {
            return 0;
        }
        long nanos = timeNanos(lastTick) + (long) ((tick - lastTick) * likelyTickNanos());
        long missNanos = Math.max(nanos - latestNanos, earliestNanos - nanos - (long) tickNanos);
        return missNanos > OUTLIER_NANOS && missNanos > spreadNanos(isYoung() ? lastTick : tick) ? missNanos : 0;
    }

    /** Returns the length of a tick if the rate has not changed since it was last well known. */
    double likelyTickNanos() {
        return isYoung() ? formerTickNanos : tickNanos();
    }

    boolean isEmpty() {
        return segments == 0;
    }

    long lastTick() {
        return lastTick;
    }

    /** Forgets the rate, which may be another from now on, but not where the line had got to at the newest reading. */
    void restart() {
        formerTickNanos = likelyTickNanos();
        refit();
        lastLatestNanos = lastEarliestNanos + (long) region.extremeAt(0, 1) + RESTART_SLACK_NANOS;
        lastEarliestNanos += (long) (region.extremeAt(0, -1) + tickNanos) - RESTART_SLACK_NANOS;
        segments = 0;
        keepsReadingFromBefore = true;
        keepLast();
    }

    /** Returns whether any rate leads from where the line had got to at the newest reading to this one. */
    boolean canReach(long tick, long earliestNanos, long latestNanos) {
        update();
        double x = (double) (lastTick - originTick);
        double slackNanos = (tick - lastTick) * MAX_RATE_ERROR * NOMINAL_TICK_NANOS + OUTLIER_NANOS;
        return aboveNominal(tick, latestNanos) >= region.extremeAt(x, -1) - slackNanos
                && aboveNominal(tick + 1, earliestNanos) <= region.extremeAt(x, 1) + slackNanos;
    }

    /** Returns whether it has as many brackets as it keeps. */
    boolean isMature() {
        return segments == SEGMENTS;
    }

    /** Forgets all readings. */
    void clear() {
        segments = 0;
        formerTickNanos = 0;
        keepsReadingFromBefore = false;
    }

    /** Returns the host time at which the counter became {@code tick}. There must have been a reading. */
    long timeNanos(long tick) {
        update();
        return lineNanos(tick);
    }

    /** The line is in fixed point, which is exact, so that a tick's time does not depend on where a series began. */
    void date(StreamBuffer stream, long fromTick, int periodTicks) {
        update();
        long perTick = (long) (tickNanos * (1 << StreamBuffer.FRACTION_BITS));
        stream.setLine(originNanos, (fromTick - originTick) * perTick, periodTicks * perTick);
    }

    /** Returns the length of a tick on the host's clock. */
    double tickNanos() {
        update();
        return tickNanos;
    }

    double uncertaintyNanos() {
        return spreadNanos(lastTick);
    }

    /** Returns the length of a tick as of the last fit, which is cheaper and good enough to count wraps. */
    double lastTickNanos() {
        return tickNanos;
    }

    private boolean isYoung() {
        return formerTickNanos > 0 && lastTick - firstTick < YOUNG_TICKS;
    }

    /** Returns how far apart the lines that are left are at a tick. */
    private double spreadNanos(long tick) {
        update();
        return region.widthAt((double) (tick - originTick));
    }

    private void keepLast() {
        stale |= segments == 0;
        boolean opens = segments == 0 || lastTick >= segmentEndTick;
        if (opens) {
            firstTick = segments == 0 ? lastTick : firstTick;
            // Segments begin short, so that a young fit has enough points for a slope.
            segmentEndTick = lastTick + Math.min(SEGMENT_TICKS, (lastTick - firstTick) / 4);
            newest = (newest + 1) % SEGMENTS;
            segments = Math.min(segments + 1, SEGMENTS);
        }
        if (keepsReadingFromBefore && segments == SEGMENTS_AFTER_RESTART) {
            keepsReadingFromBefore = false;
            segments--;
            stale = true;
        }
        if (opens || lastEarliestNanos - lowerNanos[newest] > (lastTick + 1 - lowerTicks[newest]) * tickNanos) {
            lowerTicks[newest] = lastTick + 1;
            lowerNanos[newest] = lastEarliestNanos;
        }
        if (opens || lastLatestNanos - upperNanos[newest] < (lastTick - upperTicks[newest]) * tickNanos) {
            upperTicks[newest] = lastTick;
            upperNanos[newest] = lastLatestNanos;
        }
    }

    private boolean narrowByLast() {
        if (region.isCrowded() || !narrow(lastTick + 1, lastEarliestNanos, lastTick, lastLatestNanos)) {
            return false;
        }
        takeCentre();
        return true;
    }

    private void update() {
        if (stale) {
            refit();
        }
    }

    private void refit() {
        stale = false;
        originTick = lastTick;
        originEarliestNanos = lastEarliestNanos;
        region.reset(
                -NOMINAL_TICK_NANOS,
                (double) (lastLatestNanos - lastEarliestNanos),
                MAX_RATE_ERROR * NOMINAL_TICK_NANOS);
        boolean fits = true;
        for (int age = 0; fits && age < segments; age++) {
            int i = (newest - age + SEGMENTS) % SEGMENTS;
            fits = narrow(lowerTicks[i], lowerNanos[i], upperTicks[i], upperNanos[i]);
        }
        takeCentre();
    }

    /** Keeps the lines that pass above one point and below another. Returns whether there were any. */
    private boolean narrow(long lowTick, long lowNanos, long highTick, long highNanos) {
        double lowX = (double) (lowTick - originTick);
        double highX = (double) (highTick - originTick);
        return region.keepBetween(lowX, aboveNominal(lowTick, lowNanos), highX, aboveNominal(highTick, highNanos));
    }

    private void takeCentre() {
        region.findCentre();
        originNanos = originEarliestNanos + Math.round(region.centreOffset());
        tickNanos = NOMINAL_TICK_NANOS + region.centreSlope();
    }

    private double aboveNominal(long tick, long nanos) {
        return (nanos - originEarliestNanos) - (tick - originTick) * NOMINAL_TICK_NANOS;
    }

    private long lineNanos(long tick) {
        return originNanos + Math.round((tick - originTick) * tickNanos);
    }
}
