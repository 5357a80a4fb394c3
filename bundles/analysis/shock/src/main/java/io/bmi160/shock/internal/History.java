package io.bmi160.shock.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** A stretch of all three streams: the newest one in rings, or a copy that was cut out of those. */
final class History {
    private static final StreamType[] STREAMS = StreamType.values();
    private static final double FASTEST_CLOCK = 1.05;
    /** For late events, and for the batch that completes a capture. */
    private static final double SPARE_SECONDS = 1.5;

    private static final int SPARE_SAMPLES = 256;

    private final Map<StreamType, Track> tracks = new EnumMap<>(StreamType.class);
    int taggedPins;
    long wallOffsetNanos;

    History() {
        for (StreamType type : STREAMS) {
            tracks.put(type, new Track(0, 0));
        }
    }

    /** Adds a batch up to and including a time. The rings follow the rates and the length that is wanted. */
    void add(SampleBatch batch, long lastNanos, long keptNanos) {
        for (StreamType type : STREAMS) {
            Samples samples = batch.stream(type);
            double rateHz = samples.nominalRateHz() > 0 ? samples.nominalRateHz() : track(type).rateHz;
            if (rateHz > 0) {
                int capacity = (int) (rateHz * FASTEST_CLOCK * (keptNanos / 1e9 + SPARE_SECONDS)) + SPARE_SAMPLES;
                if (capacity != track(type).capacity() || rateHz != track(type).rateHz) {
                    tracks.put(type, track(type).resized(capacity, rateHz));
                }
                track(type).add(samples, lastNanos);
            }
        }
        taggedPins = batch.accel().taggedPins();
        wallOffsetNanos = batch.wallOffsetNanos();
    }

    History slice(long fromNanos, long untilNanos) {
        History slice = new History();
        tracks.forEach((type, track) -> slice.tracks.put(type, track.slice(fromNanos, untilNanos)));
        slice.taggedPins = taggedPins;
        slice.wallOffsetNanos = wallOffsetNanos;
        return slice;
    }

    Track track(StreamType type) {
        return Objects.requireNonNull(tracks.get(type));
    }

    Track accel() {
        return track(StreamType.ACCEL);
    }

    /** Returns the time of the last acceleration, or {@link Long#MIN_VALUE}. */
    long newestNanos() {
        return accel().size() == 0 ? Long.MIN_VALUE : accel().timeNanos(accel().size() - 1);
    }

    long lost() {
        return tracks.values().stream().mapToLong(Track::lost).max().orElse(0);
    }

    long memoryBytes() {
        return tracks.values().stream().mapToLong(Track::capacity).sum() * Track.BYTES_PER_SAMPLE;
    }
}
