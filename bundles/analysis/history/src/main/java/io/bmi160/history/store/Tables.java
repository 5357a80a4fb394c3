package io.bmi160.history.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The file as a reader sees it. It is valid only within {@link Store#read}. */
public final class Tables {
    public final TrendQuery trend;
    public final EventQuery events;

    Tables(Database database) {
        trend = new TrendQuery(database);
        events = new EventQuery(database);
    }

    static double seconds(Instant time) {
        return time.getEpochSecond() + time.getNano() / 1e9;
    }

    /** To the microsecond, which is all that a double holds of today's times. */
    static Instant instant(double seconds) {
        return Instant.EPOCH.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
    }
}
