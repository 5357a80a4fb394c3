package io.bmi160.kura.emitter;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The samples that share a time, and what is missing before them. */
final class Row {
    private static final long NANOS_PER_MICRO = 1000;

    /** Unix time. */
    final long timeMicros;

    /** The x, y and z of each stream that has a sample. Empty in a row that only tells of a loss. */
    final Map<Stream, double[]> values = new EnumMap<>(Stream.class);

    Losses losses = Losses.NONE;
    boolean clipped;
    int taggedPins;
    int tags;

    Row(long timeMicros) {
        this.timeMicros = timeMicros;
    }

    /** Returns the times at which one of the streams has a sample, oldest first. */
    static List<Row> of(SampleBatch batch, Set<Stream> streams) {
        Map<Long, Row> byTime = new TreeMap<>();
        for (Stream stream : streams) {
            Samples samples = batch.stream(stream.type);
            for (int i = 0; i < samples.size(); i++) {
                Row row = byTime.computeIfAbsent(samples.timeNanos(i), nanos -> new Row(wallMicros(batch, nanos)));
                row.values.put(stream, new double[] {samples.x(i), samples.y(i), samples.z(i)});
                row.clipped |= samples.isClipped(i);
                row.taggedPins |= samples.taggedPins();
                row.tags |= samples.tags(i);
            }
        }
        return new ArrayList<>(byTime.values());
    }

    static long wallMicros(SampleBatch batch, long timeNanos) {
        return Math.floorDiv(timeNanos + batch.wallOffsetNanos() + NANOS_PER_MICRO / 2, NANOS_PER_MICRO);
    }

    /** Returns a pin's level, 0 or 1. */
    int level(int pin) {
        return (tags & pin) == 0 ? 0 : 1;
    }
}
