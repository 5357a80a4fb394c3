package io.bmi160.kit.result;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;

/** The span of time that a batch covers, over all its streams. */
public final class BatchTimes {
    private static final StreamType[] STREAMS = StreamType.values();

    private BatchTimes() {}

    /** Returns whether a batch has no samples, as when the streams are off and only features run. */
    public static boolean onlyTellsTime(SampleBatch batch) {
        return oldestNanos(batch) == Long.MAX_VALUE;
    }

    /** Returns where a command that begins with this batch begins: at its oldest sample, or else when it was read. */
    public static long startNanos(SampleBatch batch) {
        long oldest = oldestNanos(batch);
        return oldest == Long.MAX_VALUE ? batch.readNanos() : oldest;
    }

    /** Returns {@link Long#MAX_VALUE} for a batch without samples. */
    public static long oldestNanos(SampleBatch batch) {
        long oldest = Long.MAX_VALUE;
        for (StreamType type : STREAMS) {
            Samples samples = batch.stream(type);
            oldest = samples.size() == 0 ? oldest : Math.min(oldest, samples.timeNanos(0));
        }
        return oldest;
    }

    /** Returns {@link Long#MIN_VALUE} for a batch without samples. */
    public static long newestNanos(SampleBatch batch) {
        long newest = Long.MIN_VALUE;
        for (StreamType type : STREAMS) {
            Samples samples = batch.stream(type);
            newest = samples.size() == 0 ? newest : Math.max(newest, samples.timeNanos(samples.size() - 1));
        }
        return newest;
    }
}
