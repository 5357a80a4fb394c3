package io.bmi160.driver.time;

import io.bmi160.driver.chip.ChipFault;
import io.bmi160.runtime.delivery.StreamBuffer;

/** The chip's 24-bit tick counter, from one reset to the next: unwrapped, checked, and fitted to the host's clock. */
public final class SensorClock {
    /** The length of a tick by the datasheet. */
    public static final double NOMINAL_TICK_NANOS = ClockFit.NOMINAL_TICK_NANOS;

    /** The chip's clock is taken to be at most this many times as fast as the host's. */
    public static final double FASTEST_RATE = 1 / (1 - ClockFit.MAX_RATE_ERROR);

    private static final double SLOWEST_RATE = 1 / (1 + ClockFit.MAX_RATE_ERROR);
    private static final int UNUSED_BITS = Long.SIZE - 24;
    private static final int SLACK_TICKS = 2;
    /** Those of one poll, and the first of the next. */
    private static final int READINGS_AROUND_A_START = 4;
    /** A counter that keeps stepping more often than this is no clock. */
    private static final int READINGS_PER_STEP = 8;

    private static final int MOST_STEP_DEBT = 3 * READINGS_PER_STEP;

    /** A bracket that is this much wider than usual could hide half a millisecond's worth of a new rate. */
    private static final long HOST_PAUSE_NANOS = 8_000_000;

    private final ClockFit fit = new ClockFit();
    private final RateChange change = new RateChange(fit);
    private long lastTick;
    private long lastEarliestNanos;
    private long lastLatestNanos;
    private boolean lastWasOutlier;
    private boolean lastWasVague;
    private int readingsThatMayStep;
    private int stepDebt;
    private long steppedTicks;

    /** Returns for how many ticks the counter may have run on within a time. */
    public static long mostTicksWithin(double nanos) {
        return (long) Math.ceil(nanos * FASTEST_RATE / NOMINAL_TICK_NANOS);
    }

    /**
     * Takes a reading of the counter that was made between two host times.
     *
     * @param assumedNanos how far each of the two times may be wrong without that being a fault of the chip
     * @return the counter without its wraps
     * @throws ChipFault if it cannot follow from the previous reading, which then stays the reference
     */
    public long observe(int counter, long earliestNanos, long latestNanos, long assumedNanos) throws ChipFault {
        long tick = fit.isEmpty() ? counter : follow(counter, earliestNanos, latestNanos, assumedNanos);
        long widthNanos = latestNanos - earliestNanos;
        lastWasVague = !fit.isEmpty() && widthNanos > HOST_PAUSE_NANOS + 4 * (lastLatestNanos - lastEarliestNanos);
        lastTick = tick;
        lastEarliestNanos = earliestNanos - assumedNanos;
        lastLatestNanos = latestNanos + assumedNanos;

        // One reading that contradicts the line may be a damaged byte. Two in a row mean that the line is wrong.
        long missNanos = fit.missNanos(tick, earliestNanos, latestNanos);
        lastWasOutlier = lastWasVague ? lastWasOutlier : missNanos > 0 && !lastWasOutlier;
        if (needsAnotherReading()) {
            return tick;
        }
        if (fit.isEmpty()) {
            fit.add(tick, earliestNanos, latestNanos);
        } else if (missNanos > widthNanos) {
            change.addAfterChange(tick, earliestNanos, latestNanos);
        } else {
            change.add(tick, earliestNanos, latestNanos);
        }
        return tick;
    }

    /** Returns whether the newest reading leaves open if the counter has kept its rate, which another would tell. */
    public boolean needsAnotherReading() {
        return lastWasOutlier || lastWasVague;
    }

    /** Returns the tick until which samples should wait for their times, because a new rate is being measured. */
    public long rateKnownTick() {
        return change.measuredTick();
    }

    /** Returns the newest reading. */
    public long lastTick() {
        return lastTick;
    }

    /** A sensor may be starting, so a jump in the next few readings is a step of the counter and no fault. */
    public void expectStep() {
        readingsThatMayStep = READINGS_AROUND_A_START;
    }

    /** Starts the fit afresh, because the counter may run at another rate from now on. */
    public void rateMayChange() {
        if (!fit.isEmpty()) {
            change.announce();
        }
    }

    /** Returns the host time at which the counter became {@code tick}. */
    public long timeNanos(long tick) {
        return fit.timeNanos(tick) + change.correctionNanos(tick);
    }

    /** Gives a stream the times of ticks within a day of the newest reading. A tick has one time, whatever the spacing. */
    public void date(StreamBuffer stream, long firstTick, int periodTicks) {
        fit.date(stream, firstTick, periodTicks);
        for (int i = 0; i < stream.size() && change.affects(firstTick + (long) i * periodTicks); i++) {
            stream.setTimeNanos(i, stream.timeNanos(i) + change.correctionNanos(firstTick + (long) i * periodTicks));
        }
    }

    /** Returns how wide a span of host time the newest reading could still lie in. */
    public double uncertaintyNanos() {
        return fit.uncertaintyNanos();
    }

    /** Returns by what share the counter runs fast; 0 until the fit spans some seconds. */
    public double certainRateError() {
        return fit.isMature() ? NOMINAL_TICK_NANOS / fit.lastTickNanos() - 1 : 0;
    }

    /** Returns the length of a tick on the host's clock. */
    public double tickNanos() {
        return fit.tickNanos();
    }

    /** Returns by how many ticks the counter has stepped since the last call. A step back counts as nearly a wrap. */
    public long takeSteppedTicks() {
        long ticks = steppedTicks;
        steppedTicks = 0;
        return ticks;
    }

    /** The host's clock tells how many wraps have passed, so even a stall of many minutes is counted right. */
    private long follow(int counter, long earliestNanos, long latestNanos, long assumedNanos) throws ChipFault {
        double shortestNanos = earliestNanos - assumedNanos - lastLatestNanos;
        double longestNanos = latestNanos + assumedNanos - lastEarliestNanos;
        long fewest = (long) (shortestNanos * (SLOWEST_RATE / NOMINAL_TICK_NANOS)) - SLACK_TICKS;
        long most = (long) (longestNanos * (FASTEST_RATE / NOMINAL_TICK_NANOS)) + SLACK_TICKS;
        long expected = lastTick + (long) ((shortestNanos + longestNanos) / 2 / fit.lastTickNanos());
        // Well within one wrap both give the same tick, and the processor need not wait for the division.
        long near = most < 1 << 20 ? lastTick : expected;
        long tick = near + ((counter - near) << UNUSED_BITS >> UNUSED_BITS);
        boolean follows = tick - lastTick >= Math.max(0, fewest) && tick - lastTick <= most;
        boolean mayStep = readingsThatMayStep > 0 && stepDebt < MOST_STEP_DEBT;
        readingsThatMayStep = Math.max(0, readingsThatMayStep - 1);
        if (mayStep && !(follows && fit.canReach(tick, earliestNanos, latestNanos))) {
            long step = (counter - expected) << UNUSED_BITS >>> UNUSED_BITS;
            steppedTicks += step;
            stepDebt += READINGS_PER_STEP;
            fit.clear();
            change.forget();
            lastWasOutlier = false;
            return expected + step;
        }
        if (!follows) {
            throw ChipFault.suspected(
                    "The chip's clock jumped, as it does after a reset or a disturbed transfer, or is more than 11 % off. Check its power and wiring.");
        }
        stepDebt = Math.max(0, stepDebt - 1);
        return tick;
    }
}
