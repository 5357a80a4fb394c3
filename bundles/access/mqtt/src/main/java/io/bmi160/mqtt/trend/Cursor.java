package io.bmi160.mqtt.trend;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.util.HashMap;
import java.util.Map;

/**
 * A place in a sensor's trend. Numbers follow from times alone, so an interval that is sent again after a kill has the
 * number that it had before. Immutable.
 */
final class Cursor {
    private static final int FORMAT_VERSION = 1;

    /** The year 3000. */
    private static final long LATEST_SECONDS = 32_503_680_000L;

    /** The end of the last interval. */
    final long timeSeconds;

    final long seq;

    /** How many of the numbers up to {@link #seq} had no interval. */
    final long lost;

    Cursor(long timeSeconds, long seq, long lost) {
        this.timeSeconds = timeSeconds;
        this.seq = seq;
        this.lost = lost;
    }

    static StoredValue<Cursor> storedIn(StateDirectory folder, String name) {
        return new StoredValue<>(
                folder,
                name,
                FORMAT_VERSION,
                fields -> new Cursor(
                        fields.wholeNumber("time.s", -LATEST_SECONDS, LATEST_SECONDS),
                        fields.wholeNumber("seq", 0, Long.MAX_VALUE),
                        fields.wholeNumber("lost", 0, Long.MAX_VALUE)),
                Cursor::content);
    }

    /** Returns the place after the next stored interval. One that only a coarser trend still has takes several numbers. */
    Cursor after(long startSeconds, long endSeconds, long lengthSeconds) {
        long hole = Math.max(0, startSeconds - timeSeconds) / lengthSeconds;
        long passed = (endSeconds - timeSeconds + lengthSeconds - 1) / lengthSeconds;
        return new Cursor(endSeconds, seq + passed, lost + hole);
    }

    Cursor movedTo(long newTimeSeconds) {
        return new Cursor(newTimeSeconds, seq, lost);
    }

    private Map<String, String> content() {
        Map<String, String> content = new HashMap<>();
        content.put("time.s", String.valueOf(timeSeconds));
        content.put("seq", String.valueOf(seq));
        content.put("lost", String.valueOf(lost));
        return content;
    }
}
