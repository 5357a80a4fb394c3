package io.bmi160.history.store;

import io.bmi160.history.entry.EventEntry;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Removes what is too old, or does not fit the quota. Age is counted in running time and in the order of storing, so a clock
 * that is wrong by years removes nothing. The trend and the events each have their own share of the room.
 */
final class Retention {
    private static final double TREND_SHARE = 0.75;
    private static final double EVENT_SHARE = 0.2;

    /** Each round is a transaction of its own, which must fit the log. */
    private static final double KEPT_IN_A_ROUND = 0.97;

    private static final long LARGEST_LOG_BYTES = 1_000_000;
    private static final long INDEX_OF_LOG_BYTES = 65_536;

    /** Alarms count a hundredth, so a flood of anything else gives way first. An outage's begin and end go together. */
    private static final String LARGEST_TYPE = "SELECT iif(type GLOB 'outage.*', 'outage.*', type), count(*) FROM event"
            + " GROUP BY 1 ORDER BY sum(length(details) + 40) * iif(type GLOB '*" + EventEntry.CONDITION
            + "', 1, 100) DESC LIMIT 1";

    private static final String REMOVE_EVENTS =
            "DELETE FROM event WHERE id IN (SELECT id FROM event WHERE type GLOB ? ORDER BY id LIMIT ?)";

    /** The size at which the log is written into the file and begins again. */
    final long logBytes;

    private final Database database;
    private final long mostPages;

    Retention(Database database, long quotaBytes) {
        this.database = database;
        logBytes = Math.min(quotaBytes / 16, LARGEST_LOG_BYTES);
        mostPages = (quotaBytes - 2 * logBytes - INDEX_OF_LOG_BYTES) / HistoryFile.PAGE_BYTES;
    }

    /** Returns whether so little room is left that {@link #apply} cannot wait. */
    boolean isUrgent() throws IOException {
        return usedPages() > mostPages * (1 + TREND_SHARE + EVENT_SHARE) / 2;
    }

    /** Empties the log if a large transaction, or another program's reading, has made it grow. */
    void shortenLog(Path file) throws IOException {
        if (HistoryFile.beside(file, "-wal").toFile().length() > 1.5 * logBytes) {
            database.execute("PRAGMA wal_checkpoint(TRUNCATE)");
        }
    }

    /** Returns how many events had to go for lack of room. */
    long apply(int intervalSeconds) throws IOException {
        database.execute("PRAGMA wal_autocheckpoint = " + logBytes / HistoryFile.PAGE_BYTES);
        for (Tier tier : Tier.values()) {
            keepNewest(tier, (double) tier.keptSeconds, 0);
        }
        long removedEvents = fitEvents();
        fitTrend(intervalSeconds);
        // The quota has been lowered, or a backlog was larger than the free room. A last commit may take a little of
        // the log's.
        if (database.number("PRAGMA page_count") > mostPages + logBytes / 2.0 / HistoryFile.PAGE_BYTES) {
            database.execute("VACUUM");
        }
        return removedEvents;
    }

    private long fitEvents() throws IOException {
        long removed = 0;
        double mostEventPages = EVENT_SHARE * mostPages;
        while (usedPages() > mostEventPages && eventPages() > mostEventPages) {
            Object[] typeAndCount = new Object[2];
            database.query(LARGEST_TYPE, row -> {
                typeAndCount[0] = row.text(1);
                typeAndCount[1] = row.whole(2) / 10 + 1;
            });
            removed += database.update(REMOVE_EVENTS, typeAndCount);
        }
        return removed;
    }

    /** The tier with the most intervals gives way, so a coarser tier always reaches further back than a finer one. */
    private void fitTrend(int intervalSeconds) throws IOException {
        double mostTrendPages = TREND_SHARE * mostPages;
        if (usedPages() <= mostTrendPages) {
            return;
        }
        double eventPages = eventPages();
        double intervals = database.number("SELECT count(*) FROM run")
                + Math.max(
                        Tier.FINE.keptSeconds / (double) intervalSeconds,
                        Tier.HOURS.keptSeconds / (double) Tier.HOURS.stepSeconds);
        while (usedPages() - eventPages > mostTrendPages && intervals > 1) {
            intervals *= KEPT_IN_A_ROUND;
            for (Tier tier : Tier.values()) {
                int stepSeconds = tier == Tier.FINE ? intervalSeconds : tier.stepSeconds;
                // However short a run is, it takes an interval.
                keepNewest(tier, intervals * stepSeconds, stepSeconds);
            }
        }
    }

    /** Cuts at an end of the next tier's intervals, so that one of those is either wholly here too or not at all. */
    private void keepNewest(Tier tier, double seconds, int extraSecondsOfRun) throws IOException {
        double[] runAndTime = {Double.NaN, 0};
        database.query(
                "SELECT id, start_s - ?2 + later - ?1 FROM"
                        + " (SELECT *, sum(end_s - start_s + ?2) OVER (ORDER BY id DESC) AS later FROM run)"
                        + " WHERE later > ?1 ORDER BY id DESC LIMIT 1",
                row -> {
                    runAndTime[0] = row.number(1);
                    runAndTime[1] = row.number(2);
                },
                seconds,
                extraSecondsOfRun);
        if (Double.isNaN(runAndTime[0])) {
            return;
        }
        long run = (long) runAndTime[0];
        long stepSeconds = (tier == Tier.FINE ? Tier.FIVE_MINUTES : Tier.HOURS).stepSeconds;
        long untilSeconds = Math.floorDiv((long) runAndTime[1], stepSeconds) * stepSeconds;
        database.update(
                "DELETE FROM " + tier.table() + " WHERE id <= (SELECT " + PointId.lastUntil("?2")
                        + " FROM run WHERE id = ?1)",
                run,
                untilSeconds);
        if (tier == Tier.HOURS && extraSecondsOfRun == 0) {
            database.update("DELETE FROM event WHERE run < ?1 OR (run = ?1 AND time_s <= ?2)", run, untilSeconds);
        }
        if (tier == Tier.HOURS) {
            database.update("DELETE FROM run WHERE id < ?1 AND id < coalesce((SELECT min(run) FROM event), ?1)", run);
        }
    }

    private double usedPages() throws IOException {
        return database.number("PRAGMA page_count") - database.number("PRAGMA freelist_count");
    }

    private double eventPages() throws IOException {
        return database.number("SELECT pageno FROM dbstat('main', 1) WHERE name = 'event'");
    }
}
