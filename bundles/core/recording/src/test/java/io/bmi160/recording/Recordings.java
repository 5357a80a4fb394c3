package io.bmi160.recording;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Whole recordings in memory, for tests. */
final class Recordings {
    /** A stream without a sample is null. */
    record ReadRow(long timeNanos, Vector3 accel, Vector3 gyro, Vector3 mag, long lost) {}

    private Recordings() {}

    static List<ReadRow> rows(Path file) throws IOException {
        return rows(file, "");
    }

    static List<ReadRow> rows(Path file, String columns) throws IOException {
        List<ReadRow> rows = new ArrayList<>();
        try (var reader = RecordingReader.open(file, new Columns(columns))) {
            while (reader.next()) {
                rows.add(new ReadRow(
                        reader.timeNanos(),
                        value(reader, StreamType.ACCEL),
                        value(reader, StreamType.GYRO),
                        value(reader, StreamType.MAG),
                        reader.lost()));
            }
        }
        return rows;
    }

    static byte[] gzip(byte[] plain) throws IOException {
        var compressed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(compressed)) {
            out.write(plain);
        }
        return compressed.toByteArray();
    }

    private static Vector3 value(RecordingReader reader, StreamType type) {
        return reader.hasValue(type)
                ? new Vector3(reader.value(type, 0), reader.value(type, 1), reader.value(type, 2))
                : null;
    }
}
