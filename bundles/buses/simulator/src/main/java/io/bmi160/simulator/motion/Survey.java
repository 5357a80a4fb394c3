package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import java.io.IOException;
import java.nio.file.Path;

/** What one pass through a whole recording tells. A flaw anywhere in the file is found here, before any replay. */
final class Survey {
    final Path file;
    final long firstNanos;
    final long lastNanos;
    final long accelRows;
    final long gyroRows;
    final long magRows;
    /** Those that the column {@code lost} tells of, between the first row and the last. */
    final long lostRows;

    Survey(Path file) throws IOException {
        this.file = file;
        long first = 0;
        long last = 0;
        long accel = 0;
        long gyro = 0;
        long mag = 0;
        long lost = 0;
        try (RecordingReader reader = RecordingReader.open(file)) {
            for (boolean isFirst = true; reader.next(); isFirst = false) {
                last = reader.timeNanos();
                first = isFirst ? last : first;
                accel += reader.hasValue(StreamType.ACCEL) ? 1 : 0;
                gyro += reader.hasValue(StreamType.GYRO) ? 1 : 0;
                mag += reader.hasValue(StreamType.MAG) ? 1 : 0;
                lost += isFirst ? 0 : reader.lost();
            }
        }
        if (accel == 0 && gyro == 0 && mag == 0) {
            throw new IOException(
                    file + " has nothing to replay. Give a recording with acceleration, angular rate or field.");
        }
        firstNanos = first;
        lastNanos = last;
        accelRows = accel;
        gyroRows = gyro;
        magRows = mag;
        lostRows = lost;
    }

    long rows(StreamType type) {
        return type == StreamType.ACCEL ? accelRows : type == StreamType.GYRO ? gyroRows : magRows;
    }

    double secondsAt(long nanos) {
        return (nanos - firstNanos) / 1e9;
    }

    double meanIntervalSeconds(StreamType type) {
        return secondsAt(lastNanos) / Math.max(1, rows(type) - 1);
    }
}
