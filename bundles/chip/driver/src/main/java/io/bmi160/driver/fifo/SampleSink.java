package io.bmi160.driver.fifo;

import io.bmi160.api.Gap;
import io.bmi160.api.StreamType;
import io.bmi160.driver.settings.StreamSettings;

/** Takes samples once their ticks and their scale are certain. */
public interface SampleSink {
    /** Samples are missing before the stream's next one. */
    void lost(StreamType type, Gap gap);

    /**
     * Takes a stream's share of the next batch. A stream that is on has one in every batch, even if it is empty.
     *
     * @param held valid only during the call
     * @param firstTick the tick of sample {@code from}; the others follow at the stream's period
     */
    void samples(StreamType type, StreamSettings settings, HeldSamples held, int from, int count, long firstTick);

    /**
     * Ends the batch.
     *
     * @param reportGaps whether gaps must go out now; else, without samples, they wait for the next batch
     */
    void endBatch(boolean reportGaps);

    /** The counter has skipped this many ticks, in which no time passed. */
    default void counterStepped(long ticks) {}

    /** The chip is given up. Each of the stream's samples up to {@code lastTick} has been delivered or counted. */
    void outageBegan(StreamType type, StreamSettings settings, long lastTick);

    /** The stream starts, and none of its samples will be from before {@code tick}. That ends its outage. */
    void starting(StreamType type, long tick);
}
