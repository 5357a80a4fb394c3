package io.bmi160.recording.timing;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The newest rows of one stream of a surveyed recording, numbered from 0 and with times that always increase. Each stream
 * has its own reader, so that memory stays bounded when one sensor is off or far slower than the other.
 */
public final class StreamRows {
    private static final Logger LOG = LoggerFactory.getLogger(StreamRows.class);
    private static final int CAPACITY = 4096;
    private static final int LONGEST_RUN = CAPACITY / 4;

    /** What the survey found of this stream. */
    public final StreamSurvey stream;

    private final Survey survey;
    private final long[] nanos = new long[CAPACITY];
    private final double[] values = new double[3 * CAPACITY];
    private final byte[] tags = new byte[CAPACITY];
    private final byte[] taggedPins = new byte[CAPACITY];
    private @Nullable RecordingReader reader;
    private @Nullable String failure;

    /** Rows read; the last few may share a time that is still to be spread. */
    private long read;

    /** Rows whose times are final. */
    private long ready;

    /** The earliest time that the next of them may get. */
    private long freeNanos;

    /** Opens nothing yet. */
    public StreamRows(Survey survey, StreamType type) {
        this.survey = survey;
        stream = survey.of(type);
    }

    /** Reads on until it has a row, and returns that row's number, or the last one's if the stream ends first. */
    public long loadUpTo(long row) {
        while (ready <= row && read < stream.rows() && failure == null) {
            try {
                readRow();
            } catch (IOException failed) {
                failure = String.valueOf(failed.getMessage());
                finish();
                LOG.error("The recording ends early: {}", failure);
            }
        }
        return Math.min(row, ready - 1);
    }

    /** Returns whether a row has made way for later ones. */
    public boolean hasForgotten(long row) {
        return Math.max(0, row) < read - CAPACITY;
    }

    /** Returns a row's time since the file's first row. */
    public long nanos(long row) {
        return nanos[slot(row)];
    }

    /** Returns a component of a row, in SI units. */
    public double value(long row, int axis) {
        return values[3 * slot(row) + axis];
    }

    /** Returns a row's {@link RecordingReader#tags()}. */
    public int tags(long row) {
        return tags[slot(row)];
    }

    /** Returns a row's {@link RecordingReader#taggedPins()}. */
    public int taggedPins(long row) {
        return taggedPins[slot(row)];
    }

    /** Returns why the stream ended early, which takes a file that changed or a failing disk. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the time of the newest row. */
    public long lastNanos() {
        return ready == 0 ? 0 : nanos(ready - 1);
    }

    /** Closes the file and forgets all rows. The next load starts from the top. */
    public void rewind() {
        finish();
        read = 0;
        ready = 0;
        freeNanos = 0;
        failure = null;
    }

    private void readRow() throws IOException {
        RecordingReader rows = reader != null ? reader : RecordingReader.open(survey.file, survey.columns);
        reader = rows;
        do {
            if (!rows.next()) {
                throw new IOException(survey.file + " became shorter while it was read. Use a copy of it.");
            }
        } while (!stream.isIn(rows));
        long time = rows.timeNanos() - survey.firstNanos;
        if (read > ready && time > nanos(ready)) {
            spreadRun(time);
        } else if (read - ready == LONGEST_RUN) {
            spreadRun(Long.MAX_VALUE);
        }
        nanos[slot(read)] = time;
        tags[slot(read)] = (byte) rows.tags();
        taggedPins[slot(read)] = (byte) rows.taggedPins();
        for (int axis = 0; axis < 3; axis++) {
            values[3 * slot(read) + axis] = rows.value(stream.type, axis);
        }
        if (++read == stream.rows()) {
            finish();
        }
    }

    /** A coarse clock gives several rows one time. They were measured one after another, so they are spaced out. */
    private void spreadRun(long nextNanos) {
        long start = Math.max(nanos(ready), freeNanos);
        long count = read - ready;
        double rateHz = count == 1 ? 0 : stream.rateHzAt(ready);
        double step = rateHz == 0 ? 1 : Math.max(1, Math.min(((double) nextNanos - start) / count, 1e9 / rateHz));
        for (long i = 0; i < count; i++) {
            nanos[slot(ready++)] = start + (long) (i * step);
        }
        freeNanos = nextNanos == Long.MAX_VALUE ? start + (long) (count * step) : lastNanos() + 1;
    }

    private void finish() {
        spreadRun(Long.MAX_VALUE);
        try {
            if (reader != null) {
                reader.close();
            }
        } catch (IOException failed) {
            LOG.warn("Cannot close {}: {}", survey.file, failed.toString());
        }
        reader = null;
    }

    private static int slot(long row) {
        return (int) row & (CAPACITY - 1);
    }
}
