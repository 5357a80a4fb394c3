package io.bmi160.history.store;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.history.entry.EventEntry;
import io.bmi160.kit.result.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads the events, and makes episodes of them. SQLite takes their JSON apart. */
public final class EventQuery {
    /** No more than a small heap holds. */
    public static final int MOST_EVENTS = 5000;

    /** ?1 and ?2 are the span, and ?3 is a JSON array of types. */
    private static final String WANTED =
            " FROM events WHERE time_s > ?1 AND time_s <= ?2 AND (?3 = '[]' OR type IN (SELECT value FROM json_each(?3)))";

    /** A bit that has flipped in one event must not hide the others. */
    private static final String DETAILS = "iif(json_valid(details), details, '{}')";

    private static final String NEWEST =
            "SELECT number, e.time_s, e.type, uncertainty_s, lost_before, key, d.type, atom"
                    + " FROM (SELECT *, row_number() OVER (ORDER BY time_s, id) AS number FROM (SELECT *" + WANTED
                    + " ORDER BY time_s DESC, id DESC LIMIT ?4)) e LEFT JOIN json_each(" + DETAILS
                    + ") d ORDER BY number, d.id";

    private static final String CHANGES = "SELECT time_s, type, coalesce(d ->> 'of', d ->> 'name'),"
            + " coalesce(d ->> 'reason', d ->> 'message'), d ->> 'level', d ->> 'active', d ->> 'change'"
            + " FROM (SELECT *, " + DETAILS
            + " AS d FROM events WHERE type IN (?, ?, 'alarms.condition')) ORDER BY time_s, id";

    private final Database database;

    EventQuery(Database database) {
        this.database = database;
    }

    /** See {@link io.bmi160.api.history.History#events}. */
    public List<StoredEvent> newest(Instant from, Instant to, Set<String> types, int max) throws IOException {
        List<Supplier<StoredEvent>> events = new ArrayList<>();
        List<Map<String, Object>> details = new ArrayList<>();
        Database.RowHandler gather = row -> {
            if (row.whole(1) > events.size()) {
                Map<String, Object> own = new LinkedHashMap<>();
                Instant time = Tables.instant(row.number(2));
                String type = row.text(3).intern();
                long uncertaintyNanos = Math.round(row.number(4) * 1e9);
                long lostBefore = row.whole(5);
                details.add(own);
                events.add(() -> new StoredEvent(time, type, own, uncertaintyNanos, lostBefore));
            }
            addDetail(row, details.get(details.size() - 1));
        };
        database.query(NEWEST, gather, Tables.seconds(from), Tables.seconds(to), Json.of(types), Math.max(0, max));
        return events.stream().map(Supplier::get).collect(Collectors.toList());
    }

    /** Returns the times of every {@code size}th event of a span, by which it can be read in pieces. */
    public List<Instant> pieceEnds(Instant from, Instant to, Set<String> types, int size) throws IOException {
        List<Instant> ends = new ArrayList<>();
        database.query(
                "SELECT DISTINCT time_s FROM (SELECT time_s, row_number() OVER (ORDER BY time_s) AS number" + WANTED
                        + ") WHERE number % ?4 = 0 ORDER BY 1",
                row -> ends.add(Tables.instant(row.number(1))),
                Tables.seconds(from),
                Tables.seconds(to),
                Json.of(types),
                size);
        return ends;
    }

    /** See {@link io.bmi160.api.history.History#episodes}. */
    public List<Episode> episodes(Instant from, Instant to, int max) throws IOException {
        Episodes episodes = new Episodes(from, to, Math.min(max, MOST_EVENTS));
        Database.RowHandler follow = row -> {
            Instant time = Tables.instant(row.number(1));
            String type = row.text(2);
            if (type.equals(EventEntry.OUTAGE_BEGIN)) {
                episodes.outageBegins(row.text(3), time, row.text(4));
            } else if (type.equals(EventEntry.OUTAGE_END)) {
                episodes.outageEnds(row.text(3), time);
            } else {
                Episode.Kind level = row.text(5).equals("WARNING") ? Episode.Kind.WARNING : Episode.Kind.ALARM;
                episodes.alarmChanges(row.text(3), level, time, row.text(4), row.whole(6) == 1, row.text(7));
            }
        };
        database.query(CHANGES, follow, EventEntry.OUTAGE_BEGIN, EventEntry.OUTAGE_END);
        return episodes.list();
    }

    private static void addDetail(Database.Row row, Map<String, Object> details) throws IOException {
        String type = row.text(7);
        String name = row.text(6).intern();
        if (type.equals("text")) {
            details.put(name, row.text(8));
        } else if (type.equals("integer")) {
            details.put(name, row.whole(8));
        } else if (type.equals("real")) {
            details.put(name, row.number(8));
        } else if (type.equals("true") || type.equals("false")) {
            details.put(name, type.equals("true"));
        }
    }
}
