package io.bmi160.shock.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The samples of all three streams: the newest in rings, or a copy that was cut out of those. */
final class SampleHistory {
    private static final StreamType[] STREAMS = StreamType.values();
    private static final double FASTEST_CLOCK = 1.05;
    /** For late events, and for the batch that completes a capture. */
    private static final double SPARE_SECONDS = 1.5;

    private static final int SPARE_SAMPLES = 256;
    /** Two captures may wait beside the rings, and other parts need room at the same rate. */
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 8;

    private final Map<StreamType, SampleRing> rings = new EnumMap<>(StreamType.class);
    int taggedPins;
    long wallOffsetNanos;

    SampleHistory() {
        for (StreamType type : STREAMS) {
            rings.put(type, new SampleRing(0, 0));
        }
    }

    /** Only a file, whose samples have no range, can be too fast. What a chip can deliver stays under 5 MB. */
    static boolean fitsHeap(SampleBatch batch, long keptNanos) {
        long samples = 0;
        for (StreamType type : STREAMS) {
            samples += capacity(batch.stream(type).nominalRateHz(), keptNanos);
        }
        return Double.isFinite(batch.accel().range()) || samples * SampleRing.BYTES_PER_SAMPLE <= MOST_BYTES;
    }

    /** Adds a batch up to and including a time. The rings follow the rates and the length that is wanted. */
    void add(SampleBatch batch, long lastNanos, long keptNanos) {
        for (StreamType type : STREAMS) {
            Samples samples = batch.stream(type);
            double rateHz = samples.nominalRateHz() > 0 ? samples.nominalRateHz() : ring(type).rateHz;
            if (rateHz > 0) {
                int capacity = capacity(rateHz, keptNanos);
                if (capacity != ring(type).capacity() || rateHz != ring(type).rateHz) {
                    rings.put(type, ring(type).resized(capacity, rateHz));
                }
                ring(type).add(samples, lastNanos);
            }
        }
        taggedPins = batch.accel().taggedPins();
        wallOffsetNanos = batch.wallOffsetNanos();
    }

    SampleHistory slice(long fromNanos, long untilNanos) {
        SampleHistory slice = new SampleHistory();
        rings.forEach((type, ring) -> slice.rings.put(type, ring.slice(fromNanos, untilNanos)));
        slice.taggedPins = taggedPins;
        slice.wallOffsetNanos = wallOffsetNanos;
        return slice;
    }

    SampleRing ring(StreamType type) {
        return Objects.requireNonNull(rings.get(type));
    }

    SampleRing accel() {
        return ring(StreamType.ACCEL);
    }

    /** Returns the time of the last acceleration, or {@link Long#MIN_VALUE}. */
    long newestNanos() {
        return accel().size() == 0 ? Long.MIN_VALUE : accel().timeNanos(accel().size() - 1);
    }

    long lost() {
        return rings.values().stream().mapToLong(SampleRing::lost).max().orElse(0);
    }

    long memoryBytes() {
        return rings.values().stream().mapToLong(SampleRing::capacity).sum() * SampleRing.BYTES_PER_SAMPLE;
    }

    private static int capacity(double rateHz, long keptNanos) {
        return (int) (rateHz * FASTEST_CLOCK * (keptNanos / 1e9 + SPARE_SECONDS) + SPARE_SAMPLES);
    }
}
