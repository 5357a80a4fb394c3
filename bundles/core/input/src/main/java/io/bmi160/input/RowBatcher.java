package io.bmi160.input;

import io.bmi160.api.StreamType;
import io.bmi160.recording.timing.StreamRows;
import io.bmi160.recording.timing.Survey;
import io.bmi160.runtime.delivery.Batch;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** Cuts a recording's rows into batches, within each of which nothing is missing and nothing changes. */
final class RowBatcher {
    /** Each batch wakes every listener in turn, which costs as much as reading a few hundred rows. */
    static final long LONGEST_BATCH_NANOS = 500_000_000;

    static final StreamType[] STREAMS = StreamType.values();
    private static final int MOST_ROWS = 1024;

    final Survey survey;
    private final Batch batch;
    private final StreamCursor[] cursors;
    private long newestNanos;

    RowBatcher(String sensor, Survey survey) throws IOException {
        if (survey.durationNanos == 0) {
            throw new IOException(survey.file + " has only one time, which tells no rate. Give a longer recording.");
        }
        this.survey = survey;
        batch = new Batch(sensor);
        cursors = Arrays.stream(STREAMS)
                .filter(type -> survey.of(type).rows() > 0)
                .map(type -> new StreamCursor(new StreamRows(survey, type), batch.stream(type), survey.durationNanos))
                .toArray(StreamCursor[]::new);
    }

    /** Fills the one batch with the next rows. After the last row it is empty. */
    Batch next() {
        for (StreamCursor cursor : cursors) {
            cursor.beginBatch();
        }
        long firstNanos = nextNanos();
        long nanos = firstNanos;
        for (int rows = 0; nanos != StreamCursor.END && rows < MOST_ROWS; rows++) {
            if (rows > 0 && (nanos - firstNanos >= LONGEST_BATCH_NANOS || needsNewBatch(nanos))) {
                break;
            }
            for (StreamCursor cursor : cursors) {
                if (cursor.nextNanos() == nanos) {
                    tag(cursor.nextTaggedPins());
                    cursor.take();
                }
            }
            newestNanos = nanos;
            nanos = nextNanos();
        }
        return batch;
    }

    long newestNanos() {
        return newestNanos;
    }

    boolean isUsedUp() {
        return nextNanos() == StreamCursor.END;
    }

    /** Returns why the rows ended early. */
    Optional<String> failure() {
        return Arrays.stream(cursors)
                .map(cursor -> cursor.rows.failure())
                .filter(Optional::isPresent)
                .findFirst()
                .orElse(Optional.empty());
    }

    void close() {
        Arrays.stream(cursors).forEach(cursor -> cursor.rows.rewind());
    }

    private void tag(int pins) {
        for (StreamType type : STREAMS) {
            batch.stream(type).taggedPins = pins;
        }
    }

    private long nextNanos() {
        long earliest = StreamCursor.END;
        for (StreamCursor cursor : cursors) {
            earliest = Math.min(earliest, cursor.nextNanos());
        }
        return earliest;
    }

    private boolean needsNewBatch(long nanos) {
        for (StreamCursor cursor : cursors) {
            if (cursor.nextNanos() == nanos && cursor.isAtChange()) {
                return true;
            }
        }
        return false;
    }
}
