package io.bmi160.driver.fifo;

/** After a change that no frame marked: which of a {@link Track}'s samples may be from before it, with another range or time. */
final class Doubt {
    /** A stream that pauses may still owe samples with its old settings, however much time has passed. */
    private static final int SAMPLES_BEFORE_A_CHANGE = 2;

    private long lastTick = Long.MIN_VALUE;
    private int samplesLeft;

    /** Doubts the next few samples, and all up to a tick. */
    void raise(long untilTick) {
        lastTick = Math.max(lastTick, untilTick);
        samplesLeft = SAMPLES_BEFORE_A_CHANGE;
    }

    /** Takes the stream's next samples, and returns how many of the first are in doubt. */
    int take(int count, long firstTick, int periodTicks) {
        int doubted = Math.min(count, samplesLeft);
        samplesLeft -= doubted;
        while (doubted < count && firstTick + (long) doubted * periodTicks <= lastTick) {
            doubted++;
        }
        return doubted;
    }
}
