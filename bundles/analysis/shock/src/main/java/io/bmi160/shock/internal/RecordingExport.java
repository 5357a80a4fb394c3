package io.bmi160.shock.internal;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingWriter;
import java.io.IOException;
import java.nio.file.Path;

/** Writes a history as a recording, with one row for the samples of each time. */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
final class RecordingExport {
    private static final StreamType[] STREAMS = StreamType.values();
    private static final int HEADER_BYTES = 128;
    /** The time and the column {@code lost}. */
    private static final int ROW_BYTES = "1738324800.000000,0\n".length();

    private static final int TAG_BYTES = ",0".length();
    private static final int COMMAS_PER_STREAM = 3;
    private static final int SAMPLE_BYTES = 3 * "-156.90000".length();

    private final SampleHistory history;
    private final int[] positions = new int[STREAMS.length];
    private long nowNanos = Long.MIN_VALUE;

    private RecordingExport(SampleHistory history) {
        this.history = history;
    }

    /** Writes a new recording, and returns when it is on the disk. */
    static void write(SampleHistory history, Path file) throws IOException {
        RecordingExport export = new RecordingExport(history);
        try (RecordingWriter writer = RecordingWriter.create(file, false)) {
            while (export.advance()) {
                export.writeRow(writer);
            }
        }
    }

    /** Returns a size that the recording does not exceed. */
    static long mostBytes(SampleHistory history) {
        RecordingExport export = new RecordingExport(history);
        int rowBytes = ROW_BYTES + TAG_BYTES * Integer.bitCount(history.taggedPins);
        long bytes = HEADER_BYTES;
        for (StreamType type : STREAMS) {
            int samples = history.ring(type).size();
            rowBytes += samples == 0 ? 0 : COMMAS_PER_STREAM;
            bytes += (long) samples * SAMPLE_BYTES;
        }
        while (export.advance()) {
            bytes += rowBytes;
        }
        return bytes;
    }

    /** Moves to the next row, and returns whether there is one. */
    private boolean advance() {
        long nextNanos = Long.MAX_VALUE;
        for (StreamType type : STREAMS) {
            positions[type.ordinal()] += isInRow(type) ? 1 : 0;
            nextNanos = Math.min(nextNanos, timeNanos(type));
        }
        nowNanos = nextNanos;
        return nowNanos != Long.MAX_VALUE;
    }

    private void writeRow(RecordingWriter writer) throws IOException {
        for (StreamType type : STREAMS) {
            SampleRing ring = history.ring(type);
            int at = positions[type.ordinal()];
            writer.noteStream(type, ring.size() == 0 ? 0 : ring.rateHz, isInRow(type) ? ring.lostBefore(at) : 0);
            if (isInRow(type)) {
                writer.put(type, ring.value(at, 0), ring.value(at, 1), ring.value(at, 2), ring.tags(at));
            }
        }
        writer.endRow(nowNanos + history.wallOffsetNanos, history.taggedPins);
    }

    private boolean isInRow(StreamType type) {
        return timeNanos(type) == nowNanos;
    }

    /** Returns {@link Long#MAX_VALUE} after a stream's last sample. */
    private long timeNanos(StreamType type) {
        int at = positions[type.ordinal()];
        return at < history.ring(type).size() ? history.ring(type).timeNanos(at) : Long.MAX_VALUE;
    }
}
