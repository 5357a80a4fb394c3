package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What one pass through a whole recording tells. A flaw anywhere in the file is found here, before any replay. */
final class Survey {
    final Path file;
    final long firstNanos;
    final long lastNanos;

    private final StreamSurvey accel = new StreamSurvey(StreamType.ACCEL);
    private final StreamSurvey gyro = new StreamSurvey(StreamType.GYRO);
    private final StreamSurvey mag = new StreamSurvey(StreamType.MAG);

    Survey(Path file) throws IOException {
        this.file = file;
        StreamSurvey[] streams = {accel, gyro, mag};
        try (RecordingReader reader = RecordingReader.open(file)) {
            firstNanos = reader.timeNanos();
            long last = firstNanos;
            while (reader.next()) {
                last = reader.timeNanos();
                for (StreamSurvey stream : streams) {
                    stream.add(reader, last - firstNanos);
                }
            }
            lastNanos = last;
        }
        if (Arrays.stream(streams).allMatch(stream -> stream.timing.rows() == 0)) {
            throw new IOException(
                    file + " has nothing to replay. Give a recording with acceleration, angular rate or field.");
        }
        for (StreamSurvey stream : streams) {
            stream.finish(secondsAt(lastNanos));
            Optional<String> flaw = stream.flaw();
            if (flaw.isPresent()) {
                throw new IOException(file + " " + flaw.get());
            }
        }
    }

    StreamSurvey of(StreamType type) {
        return type == StreamType.ACCEL ? accel : type == StreamType.GYRO ? gyro : mag;
    }

    long rows(StreamType type) {
        return of(type).timing.rows();
    }

    /** Returns about how many rows the holes of the worst stream would have held. */
    long lostRows() {
        return Math.max(accel.timing.lostRows(), Math.max(gyro.timing.lostRows(), mag.timing.lostRows()));
    }

    double secondsAt(long nanos) {
        return (nanos - firstNanos) / 1e9;
    }
}
