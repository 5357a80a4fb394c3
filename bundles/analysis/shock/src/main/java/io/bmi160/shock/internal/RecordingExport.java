package io.bmi160.shock.internal;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;

/** Shows a history to a {@link RecordingWriter}, as one batch for each row, since a gap can only precede a batch. */
final class RecordingExport implements SampleBatch {
    private static final int HEADER_BYTES = 128;
    /** The time and the column {@code lost}. */
    private static final int ROW_BYTES = "1738324800.000000,0\n".length();

    private static final int TAG_BYTES = ",0".length();
    private static final int COMMAS_PER_STREAM = 3;
    private static final int SAMPLE_BYTES = 3 * "-156.90000".length();

    private final long wallOffsetNanos;
    private final Cursor accel;
    private final Cursor gyro;
    private final Cursor mag;
    private long nowNanos = Long.MIN_VALUE;

    private RecordingExport(SampleHistory history) {
        wallOffsetNanos = history.wallOffsetNanos;
        accel = new Cursor(history.accel(), history.taggedPins);
        gyro = new Cursor(history.ring(StreamType.GYRO), history.taggedPins);
        mag = new Cursor(history.ring(StreamType.MAG), history.taggedPins);
    }

    /** Writes a new recording, and returns when it is on the disk. */
    static void write(SampleHistory history, Path file) throws IOException {
        RecordingExport export = new RecordingExport(history);
        try (RecordingWriter writer = RecordingWriter.create(file, false)) {
            while (export.advance()) {
                writer.write(export, Long.MAX_VALUE);
            }
        }
    }

    /** Returns a size that the recording does not exceed. */
    static long mostBytes(SampleHistory history) {
        RecordingExport export = new RecordingExport(history);
        int rowBytes = ROW_BYTES + TAG_BYTES * Integer.bitCount(history.taggedPins);
        long bytes = HEADER_BYTES;
        for (StreamType type : StreamType.values()) {
            int samples = history.ring(type).size();
            rowBytes += samples == 0 ? 0 : COMMAS_PER_STREAM;
            bytes += (long) samples * SAMPLE_BYTES;
        }
        while (export.advance()) {
            bytes += rowBytes;
        }
        return bytes;
    }

    private boolean advance() {
        nowNanos = Math.min(accel.advance(), Math.min(gyro.advance(), mag.advance()));
        return nowNanos != Long.MAX_VALUE;
    }

    @Override
    public String sensor() {
        return "";
    }

    @Override
    public Samples accel() {
        return accel;
    }

    @Override
    public Samples gyro() {
        return gyro;
    }

    @Override
    public Samples mag() {
        return mag;
    }

    @Override
    public Samples stream(StreamType type) {
        return type == StreamType.ACCEL ? accel : type == StreamType.GYRO ? gyro : mag;
    }

    @Override
    public long readNanos() {
        return nowNanos;
    }

    @Override
    public double temperatureCelsius() {
        return Double.NaN;
    }

    @Override
    public long wallOffsetNanos() {
        return wallOffsetNanos;
    }

    @Override
    public Instant wallTime(long timeNanos) {
        return Instant.ofEpochSecond(0, timeNanos + wallOffsetNanos);
    }

    @Override
    public SampleBatch copy() {
        throw new UnsupportedOperationException("The writer keeps no batch");
    }

    private final class Cursor implements Samples {
        private final SampleRing ring;
        private final int taggedPins;
        private int position;

        Cursor(SampleRing ring, int taggedPins) {
            this.ring = ring;
            this.taggedPins = taggedPins;
        }

        /** Leaves the present row, and returns the time of the next sample. */
        long advance() {
            position += size();
            return position < ring.size() ? ring.timeNanos(position) : Long.MAX_VALUE;
        }

        @Override
        public int size() {
            return position < ring.size() && ring.timeNanos(position) == nowNanos ? 1 : 0;
        }

        @Override
        public long timeNanos(int index) {
            return nowNanos;
        }

        @Override
        public double x(int index) {
            return ring.value(position, 0);
        }

        @Override
        public double y(int index) {
            return ring.value(position, 1);
        }

        @Override
        public double z(int index) {
            return ring.value(position, 2);
        }

        @Override
        public boolean isClipped(int index) {
            return ring.isClipped(position);
        }

        @Override
        public int tags(int index) {
            return ring.tags(position);
        }

        @Override
        public int taggedPins() {
            return taggedPins;
        }

        /** A recording holds no cause. */
        @Override
        public Gap gap() {
            return size() == 0 ? Gap.NONE : Gap.exact(ring.lostBefore(position), LossCause.UNCERTAIN);
        }

        @Override
        public double rateHz() {
            return nominalRateHz();
        }

        @Override
        public double nominalRateHz() {
            return ring.size() == 0 ? 0 : ring.rateHz;
        }

        @Override
        public double range() {
            return Double.NaN;
        }
    }
}
