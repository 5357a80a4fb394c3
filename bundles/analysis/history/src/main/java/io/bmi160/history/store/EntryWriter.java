package io.bmi160.history.store;

import io.bmi160.history.entry.Configurations;
import io.bmi160.history.entry.Entries;
import io.bmi160.history.entry.EventEntry;
import io.bmi160.history.entry.Interval;
import io.bmi160.history.entry.Run;
import io.bmi160.history.entry.Statistics;
import io.bmi160.kit.result.BootTime;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes entries within one transaction. It keeps nothing beyond that, so a rollback or a new file needs no care. */
final class EntryWriter {
    private static final String ADD_RUN = "INSERT INTO run"
            + " (uuid, start_s, end_s, correction_s, after_step, stopped, boot, boot_s, origin_s, doubtful)"
            + " VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?2 + ?4 < " + BootTime.EARLIEST_SECONDS + " OR coalesce(("
            + "SELECT ?2 + ?4 < end_s + correction_s - 2 OR (doubtful AND boot = ?7 AND abs(boot_s - ?8) < 2)"
            + " FROM run ORDER BY id DESC LIMIT 1), 0))";

    /** An earlier process may have run while the clock was wrong. The time since the host's start was right even then. */
    private static final String DATE_EARLIER_PROCESSES =
            "UPDATE run SET correction_s = ?2 - boot_s WHERE doubtful AND boot = ?1 AND abs(?2 - boot_s - correction_s) > 2";

    private static final String ADD_POINT = " VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
            + " ON CONFLICT DO UPDATE SET min = min(min, excluded.min), max = max(max, excluded.max),"
            + " mean = mean + (excluded.mean - mean) * (1.0 * excluded.weight / (weight + excluded.weight)),"
            + " weight = weight + excluded.weight, duration_s = max(duration_s, excluded.duration_s),"
            + " warning_limit = iif(excluded.max >= max, excluded.warning_limit, warning_limit),"
            + " alarm_limit = iif(excluded.max >= max, excluded.alarm_limit, alarm_limit)";

    private final Database database;
    private final Map<Run, Long> runIds = new HashMap<>();
    private final Map<String, Long> readingIds = new HashMap<>();

    EntryWriter(Database database) {
        this.database = database;
    }

    void write(Entries entries) throws IOException {
        SortedSet<Run> runs = new TreeSet<>(entries.runs);
        entries.intervals.forEach(interval -> runs.add(interval.run));
        entries.events.forEach(event -> runs.add(event.run));
        entries.configurations.forEach(configurations -> runs.add(configurations.run));
        for (Run run : runs) {
            write(run);
        }
        for (Tier tier : Tier.values()) {
            for (Interval interval : entries.intervals) {
                write(interval, tier);
            }
        }
        for (EventEntry event : entries.events) {
            write(event);
        }
        for (Configurations configurations : entries.configurations) {
            for (EventEntry change : ConfigurationChanges.store(database, configurations)) {
                write(change);
            }
        }
    }

    private void write(Run run) throws IOException {
        String update = "UPDATE run SET end_s = ?, correction_s = ?, stopped = ? WHERE uuid = ?";
        double correctionSeconds = run.correctionSeconds;
        if (database.update(update, run.endSeconds, correctionSeconds, run.isStopped, run.uuid) == 0) {
            if (!run.boot.equals(Run.VIRTUAL) && run.startSeconds + correctionSeconds >= BootTime.EARLIEST_SECONDS) {
                database.update(DATE_EARLIER_PROCESSES, run.boot, run.bootSeconds + correctionSeconds);
            }
            database.update(
                    ADD_RUN,
                    run.uuid,
                    run.startSeconds,
                    run.endSeconds,
                    correctionSeconds,
                    run.isAfterStep,
                    run.isStopped,
                    run.boot,
                    run.bootSeconds,
                    PointId.originSeconds(run));
        }
        runIds.put(run, (long) database.number("SELECT id FROM run WHERE uuid = ?", run.uuid));
    }

    /** Each tier gets every value at once, so the tiers agree whenever a kill comes. */
    private void write(Interval interval, Tier tier) throws IOException {
        if (interval.durationSeconds > tier.stepSeconds) {
            return;
        }
        int seconds = tier == Tier.FINE ? interval.durationSeconds : tier.stepSeconds;
        long runId = Objects.requireNonNull(runIds.get(interval.run));
        long endSeconds = Tier.roundUp(interval.endSeconds, seconds) - PointId.originSeconds(interval.run);
        NavigableMap<Long, Statistics> inKeyOrder = new TreeMap<>();
        for (Map.Entry<String, Statistics> reading : interval.readings.entrySet()) {
            inKeyOrder.put(readingId(reading.getKey()), reading.getValue());
        }
        String sql = "INSERT INTO " + tier.table() + ADD_POINT;
        for (Map.Entry<Long, Statistics> reading :
                inKeyOrder.headMap((long) PointId.READINGS).entrySet()) {
            Statistics values = reading.getValue();
            database.update(
                    sql,
                    PointId.of(runId, endSeconds, reading.getKey()),
                    seconds,
                    values.min,
                    values.mean,
                    values.max,
                    values.weight,
                    values.warningLimit,
                    values.alarmLimit);
        }
    }

    private void write(EventEntry event) throws IOException {
        database.update(
                "INSERT INTO event VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                runIds.get(event.run),
                event.seconds,
                event.type,
                event.detailsJson,
                event.uncertaintyNanos / 1e9,
                event.lostBefore);
    }

    private long readingId(String name) throws IOException {
        Long id = readingIds.get(name);
        if (id == null) {
            database.update("INSERT OR IGNORE INTO reading (name) VALUES (?)", name);
            id = (long) database.number("SELECT id FROM reading WHERE name = ?", name);
            readingIds.put(name, id);
        }
        return id;
    }
}
