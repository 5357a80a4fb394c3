package io.bmi160.driver.fifo;

/** What is known of a {@link Track}'s first samples after a start or a new rate, which have no others to be counted from. */
final class FirstRun {
    private static final long NEVER = Long.MAX_VALUE;
    /** A quarter of a second, on top of a few periods. The datasheet gives no time for the filters to settle. */
    private static final int FIRST_SAMPLE_TICKS = 6400;

    /** After a change of rate, a first sample later than this means that the stream has paused. */
    private long resumesByTick = NEVER;

    private long earliestTick;
    /** The first anchor at which there could have been a sample and was none. */
    private long waitingSinceTick = NEVER;
    /** The first held sample's tick by the first anchor, and how many were held then. */
    private long supposedTick = NEVER;

    private int supposedHeld;

    FirstRun(long earliestTick) {
        this.earliestTick = earliestTick;
    }

    /** The stream changes its rate. */
    void restart(long newEarliestTick, long newResumesByTick) {
        earliestTick = newEarliestTick;
        resumesByTick = newResumesByTick;
        waitingSinceTick = NEVER;
    }

    /** Returns a tick that every sample is later than. */
    long earliestTick() {
        return earliestTick;
    }

    void noneUpTo(long tick) {
        earliestTick = Math.max(earliestTick, tick);
    }

    /** Takes an anchor that found no sample, and returns whether the wait has been too long. */
    boolean isOverdue(long anchor, int periodTicks) {
        waitingSinceTick = Math.min(waitingSinceTick, anchor);
        return anchor - waitingSinceTick > FIRST_SAMPLE_TICKS + 4L * periodTicks;
    }

    /**
     * Takes the tick that an anchor gives the first sample. Counting back is right only if the stream ran up to the anchor.
     * So the samples wait until the next one comes or fails to, unless they fill every tick that they can have.
     */
    boolean isDecided(long firstTick, int held, int periodTicks) {
        if (!hasMetAnchor()) {
            supposedTick = firstTick;
            supposedHeld = held;
            return firstTick - periodTicks <= earliestTick;
        }
        return firstTick != supposedTick || held > supposedHeld;
    }

    boolean hasMetAnchor() {
        return supposedTick != NEVER;
    }

    /** Returns whether counting back leads to so late a tick that the stream must have paused. */
    boolean hasPaused(long firstTick) {
        return firstTick > Math.min(supposedTick, resumesByTick);
    }

    /** The held samples are gone. */
    void forgetSamples() {
        supposedTick = NEVER;
    }
}
