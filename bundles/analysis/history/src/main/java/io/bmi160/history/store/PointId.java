package io.bmi160.history.store;

import io.bmi160.history.entry.Run;
import java.util.concurrent.TimeUnit;

/** The key of a row of the trend, as schema.sql describes it. The SQL here is for a query that has the table run in it. */
final class PointId {
    static final int READINGS = 1024;

    /** The least key of the run. */
    static final String FIRST_OF_RUN = "(run.id << 42)";

    private static final long LAST_SECOND = 0xFFFF_FFFFL;

    private PointId() {}

    /** A day before the run, since a part can still report a shock from before it. */
    static long originSeconds(Run run) {
        return (long) run.startSeconds - TimeUnit.DAYS.toSeconds(1);
    }

    /** A time that lies outside the run's 136 years gets the nearest key. */
    static long of(long runId, long secondsAfterOrigin, long readingId) {
        return (runId << 42) + (Math.max(0, Math.min(secondsAfterOrigin, LAST_SECOND)) << 10) + readingId;
    }

    /** Returns SQL for the greatest key of the run whose interval ends by a time on the run's own clock. */
    static String lastUntil(String seconds) {
        return "(" + FIRST_OF_RUN + " + (max(-1, min(CAST(" + seconds + " - origin_s AS INTEGER), " + LAST_SECOND
                + ")) << 10) + 1023)";
    }

    /** Returns SQL for the end of a key's interval, corrected for the setting of the clock. */
    static String endSeconds(String id) {
        return "(origin_s + (" + id + " >> 10 & " + LAST_SECOND + ") + correction_s)";
    }
}
