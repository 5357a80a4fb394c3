package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The newest rows of one stream of a recording, numbered from 0. Each stream has its own reader, so that memory stays
 * bounded when one sensor is off or far slower than the other.
 */
final class RowWindow {
    private static final Logger LOG = LoggerFactory.getLogger(RowWindow.class);
    private static final int CAPACITY = 4096;
    private static final int LONGEST_RUN = CAPACITY / 4;

    private final Survey survey;
    private final StreamType type;
    private final Timing timing;
    private final double[] seconds = new double[CAPACITY];
    private final double[] values = new double[3 * CAPACITY];
    private @Nullable RecordingReader reader;
    private @Nullable String failure;

    /** Rows read; the last few may share a time that is still to be spread. */
    private long read;

    /** Rows whose times are final. */
    private long ready;

    RowWindow(Survey survey, StreamType type) {
        this.survey = survey;
        this.type = type;
        timing = survey.of(type).timing;
    }

    Timing timing() {
        return timing;
    }

    /** Reads on until it has a row, and returns that row's number, or the last one's if the stream ends first. */
    long loadUpTo(long row) {
        while (ready <= row && read < survey.rows(type) && failure == null) {
            try {
                readRow();
            } catch (IOException failed) {
                failure = String.valueOf(failed.getMessage());
                ready = read;
                closeReader();
                LOG.error("The replay ends early: {}", failure);
            }
        }
        return Math.min(row, ready - 1);
    }

    boolean hasForgotten(long row) {
        return Math.max(0, row) < read - CAPACITY;
    }

    double seconds(long row) {
        return seconds[slot(row)];
    }

    /** Adds a row's values, weighted, to three sums. */
    void addTo(double[] sums, long row, double weight) {
        int at = 3 * slot(row);
        sums[0] += weight * values[at];
        sums[1] += weight * values[at + 1];
        sums[2] += weight * values[at + 2];
    }

    @Nullable
    String failure() {
        return failure;
    }

    double lastSeconds() {
        return ready == 0 ? 0 : seconds(ready - 1);
    }

    /** Closes the file and forgets all rows. The next load starts from the top. */
    void rewind() {
        closeReader();
        read = 0;
        ready = 0;
        failure = null;
    }

    private void readRow() throws IOException {
        RecordingReader rows = reader != null ? reader : RecordingReader.open(survey.file);
        reader = rows;
        do {
            if (!rows.next()) {
                throw new IOException(survey.file + " became shorter while it was replayed. Replay a copy of it.");
            }
        } while (!rows.hasValue(type));
        double time = survey.secondsAt(rows.timeNanos());
        if (read > ready && (time > seconds(ready) || read - ready == LONGEST_RUN)) {
            spreadRun(time);
        }
        seconds[slot(read)] = time;
        for (int axis = 0; axis < 3; axis++) {
            values[3 * slot(read) + axis] = rows.value(type, axis);
        }
        if (++read == survey.rows(type)) {
            ready = read;
            closeReader();
        }
    }

    /** A coarse clock gives several rows one time. They were measured one after another, so they are spaced out. */
    private void spreadRun(double nextSeconds) {
        double start = seconds(ready);
        double step = Math.min((nextSeconds - start) / (read - ready), 1 / timing.rateHz());
        for (long row = ready + 1; row < read; row++) {
            seconds[slot(row)] = start + (row - ready) * step;
        }
        ready = read;
    }

    private void closeReader() {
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
