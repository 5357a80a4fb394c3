package io.bmi160.driver.fifo;

/**
 * A frame enters the FIFO some ticks after its sample. So an anchor that comes soon after a sample's tick does not tell
 * whether that one was read, and a {@link Track} whose count does not confirm it asks for another.
 */
final class LateFrames {
    /** On a busy bus no anchor may come late enough in a period. The best of this many is then taken. */
    private static final int RETRIES = 24;
    /** Or of this many, if frames are known to be that late, or if reading one can take most of a period. */
    private static final int MORE_RETRIES = 96;

    /** That of 3200 Hz. A frame takes half of it or more on I2C. */
    static final int SHORT_PERIOD_TICKS = 8;
    /** After this many, any is taken: a hole, or a stream that pauses, makes them all look early. */
    private static final int MOST_RETRIES = 128;

    private final int mostTicks;
    private long earliestFirstTick = Long.MAX_VALUE;
    private int suspectedTicks;
    private int seenTicks;

    LateFrames(int mostTicks) {
        this.mostTicks = mostTicks;
    }

    /** Returns how late a frame of a stream can be. One that is a period late looks like the next, on time. */
    int mostTicks(int periodTicks) {
        return Math.min(mostTicks, periodTicks);
    }

    /** Returns by how much a frame has been seen to be late, at least. */
    int seenTicks() {
        return seenTicks;
    }

    /** Judges an anchor by which an unbroken count is one sample short, after some others in a row. */
    boolean mayStillCome(long anchor, int periodTicks, int retries) {
        int phase = (int) (anchor & (periodTicks - 1));
        suspectedTicks = Math.max(suspectedTicks, phase + 1);
        return phase < mostTicks && retries < MOST_RETRIES;
    }

    /** The count is complete, so what it lacked was only late. */
    void noteComplete() {
        seenTicks = Math.max(seenTicks, suspectedTicks);
    }

    /**
     * Judges an anchor that no count confirms. One that comes before a late frame gives too late a {@code firstTick}.
     *
     * @param firstTick {@link Long#MAX_VALUE} if no sample is held, so that one anchor is as good as another
     * @param hurried whether waiting costs samples, so that only the lateness that is usual or known counts
     */
    boolean mayMislead(long anchor, int periodTicks, long firstTick, int retries, boolean hurried) {
        suspectedTicks = 0;
        earliestFirstTick = Math.min(earliestFirstTick, firstTick);
        long phase = anchor & (periodTicks - 1);
        int lateTicks = hurried ? seenTicks + FifoLoad.LATE_TICKS : mostTicks;
        int bestOf = phase < seenTicks || periodTicks <= SHORT_PERIOD_TICKS ? MORE_RETRIES : RETRIES;
        return phase < Math.min(lateTicks, periodTicks * 3 / 4)
                && retries < (firstTick == earliestFirstTick ? bestOf : MOST_RETRIES);
    }

    /** The held samples are gone. */
    void forgetSamples() {
        earliestFirstTick = Long.MAX_VALUE;
        suspectedTicks = 0;
    }
}
