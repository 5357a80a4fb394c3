package io.bmi160.recording.timing;

import io.bmi160.api.StreamType;
import io.bmi160.recording.Columns;
import io.bmi160.recording.RecordingReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one pass through a whole recording tells. A flaw anywhere in the file is found here, before any row is used. */
public final class Survey {
    private static final Logger LOG = LoggerFactory.getLogger(Survey.class);

    public final Path file;

    final Columns columns;

    /** The first row's time on the file's own axis. */
    public final long firstNanos;

    /** From the first row to the last. */
    public final long durationNanos;

    private final StreamSurvey[] streams;

    /**
     * Reads the file, and keeps only the places of its holes and changes of rate.
     *
     * @param isForChip whether a simulated chip is to feel it. That needs its spectrum, and takes a magnetometer's sample
     *     with an invalid axis for a missing one
     */
    public Survey(Path file, Columns columns, boolean isForChip) throws IOException {
        this.columns = columns;
        this.file = file;
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw new IOException(
                    file + " is a pipe or a device, which cannot be read twice. Save it to a file first.");
        }
        streams = Arrays.stream(StreamType.values())
                .map(type -> new StreamSurvey(type, isForChip))
                .toArray(StreamSurvey[]::new);
        try (RecordingReader reader = RecordingReader.open(file, columns)) {
            firstNanos = reader.timeNanos();
            long sinceFirstNanos = 0;
            while (reader.next()) {
                sinceFirstNanos = reader.timeNanos() - firstNanos;
                for (StreamSurvey stream : streams) {
                    stream.add(reader, sinceFirstNanos);
                }
            }
            durationNanos = sinceFirstNanos;
            if (reader.cutLine() > 0) {
                LOG.warn("{}, line {}: the last row is cut off, and is left out.", file, reader.cutLine());
            }
        }
        if (Arrays.stream(streams).allMatch(stream -> stream.rows() == 0)) {
            throw new IOException(file + " has no sample. Give a recording with acceleration, angular rate or field.");
        }
        for (StreamSurvey stream : streams) {
            stream.finish(durationNanos / 1e9);
            Optional<String> flaw = stream.flaw();
            if (flaw.isPresent()) {
                throw new IOException(file + " " + flaw.get());
            }
        }
    }

    /** Returns what it tells of one stream. */
    @SuppressWarnings("EnumOrdinal") // It only indexes an array.
    public StreamSurvey of(StreamType type) {
        return streams[type.ordinal()];
    }

    /** Returns whether it has acceleration, but without gravity. */
    public boolean lacksGravity() {
        return of(StreamType.ACCEL).gravity.isMissing();
    }

    /** Returns about how many rows the holes of the worst stream would have held. */
    public long lostRows() {
        return Arrays.stream(streams)
                .mapToLong(stream -> stream.holes().missing())
                .max()
                .orElse(0);
    }
}
