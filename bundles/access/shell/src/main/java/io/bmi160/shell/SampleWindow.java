package io.bmi160.shell;

import static io.bmi160.kit.result.BatchTimes.onlyTellsTime;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.kit.result.BatchTimes;
import java.util.OptionalLong;

/** The stretch of one sensor's sample time that a command covers. */
final class SampleWindow {
    private final long startNanos;
    private long untilNanos = Long.MAX_VALUE;
    private long newestNanos;

    /** Begins with the first sample of a batch, or with a batch that only tells the time. */
    SampleWindow(SampleBatch first, double seconds) {
        startNanos = BatchTimes.startNanos(first);
        newestNanos = startNanos;
        if (Double.isFinite(seconds)) {
            // Ending between two samples keeps the count from hanging on the timestamps' last microsecond.
            double halfPeriodSeconds =
                    onlyTellsTime(first) ? 0 : 0.5 / fastestStream(first).nominalRateHz();
            untilNanos = startNanos + Math.max(1, Math.round((seconds - halfPeriodSeconds) * 1e9));
        }
    }

    void advance(SampleBatch batch, OptionalLong recordingEndNanos) {
        newestNanos = Math.max(newestNanos, onlyTellsTime(batch) ? batch.readNanos() : BatchTimes.newestNanos(batch));
        if (recordingEndNanos.isPresent() && recordingEndNanos.getAsLong() < untilNanos) {
            untilNanos = recordingEndNanos.getAsLong() + 1;
        }
    }

    long untilNanos() {
        return untilNanos;
    }

    boolean isOver() {
        return newestNanos >= untilNanos;
    }

    double remainingSeconds() {
        return untilNanos == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : (untilNanos - newestNanos) / 1e9;
    }

    static Samples fastestStream(SampleBatch batch) {
        Samples fastest = batch.accel();
        for (StreamType type : StreamType.values()) {
            fastest = batch.stream(type).nominalRateHz() > fastest.nominalRateHz() ? batch.stream(type) : fastest;
        }
        return fastest;
    }
}
