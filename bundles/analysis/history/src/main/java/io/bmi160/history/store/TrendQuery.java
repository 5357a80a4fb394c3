package io.bmi160.history.store;

import io.bmi160.api.history.TrendPoint;
import io.bmi160.history.entry.Statistics;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the trend. Runs may overlap and lie off the grid of intervals, so their rows are gathered on a grid again. */
public final class TrendQuery {
    /** More than three years of hours, and no more than a small heap holds. */
    public static final int MOST_POINTS = 30_000;

    private static final int[] STEP_SECONDS = {
        1, 2, 5, 10, 20, 30, 60, 150, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400
    };

    private final Database database;

    /** One interval of the answer. */
    private static final class Cell {
        final Map<Long, Statistics> byReading = new TreeMap<>();
        long startSeconds;
        long endSeconds;

        void add(Cell later) {
            startSeconds = Math.min(startSeconds, later.startSeconds);
            endSeconds = Math.max(endSeconds, later.endSeconds);
            later.byReading.forEach((reading, values) -> byReading.merge(reading, values, Statistics::add));
        }
    }

    TrendQuery(Database database) {
        this.database = database;
    }

    /** Returns the names of the readings that have ever had a value, in alphabetical order. */
    public List<String> readings() throws IOException {
        return new ArrayList<>(new TreeSet<>(names().values()));
    }

    /** Returns when a tier's oldest interval began, if it has any. */
    public Optional<Instant> oldest(Tier tier) throws IOException {
        return time(database.number("SELECT min(" + PointId.endSeconds("p.id") + " - duration_s) FROM run JOIN "
                + tier.table() + " p ON p.id = (" + firstOfRun(tier) + ") AND p.id >> 42 = run.id"));
    }

    /** Returns when the last run ended, if there was one. */
    public Optional<Instant> newest() throws IOException {
        return time(database.number("SELECT end_s + correction_s FROM run ORDER BY id DESC LIMIT 1"));
    }

    /** See {@link io.bmi160.api.history.History#trend}. Intervals are no shorter than {@code leastStepSeconds}. */
    public List<TrendPoint> points(String reading, Instant from, Instant to, int maxPoints, int leastStepSeconds)
            throws IOException {
        double id = database.number("SELECT id FROM reading WHERE name = ?", reading);
        double[] span = storedSpan(from, to);
        if (Double.isNaN(id) || !(span[0] <= span[1])) {
            return new ArrayList<>();
        }
        int most = Math.max(2, Math.min(maxPoints, MOST_POINTS));
        long stepSeconds = Math.max(leastStepSeconds, stepSeconds(span[1] - span[0], most));
        Tier finest = stepSeconds % Tier.HOURS.stepSeconds == 0
                ? Tier.HOURS
                : stepSeconds % Tier.FIVE_MINUTES.stepSeconds == 0 ? Tier.FIVE_MINUTES : Tier.FINE;
        List<Cell> cells = cells(Tables.seconds(from), Tables.seconds(to), stepSeconds, finest, (long) id);
        // Rows of a run that has been moved can fall just outside the span.
        while (cells.size() > most) {
            cells.get(0).add(cells.remove(1));
        }
        Map<Long, String> names = Collections.singletonMap((long) id, reading);
        List<TrendPoint> points = new ArrayList<>(cells.size());
        // From the end, so that the cells and the points are never all in the heap at once.
        while (!cells.isEmpty()) {
            points.addAll(points(cells.remove(cells.size() - 1), names));
        }
        Collections.reverse(points);
        return points;
    }

    /** Returns the length of the shortest stretch of time that holds all that is stored of a span. */
    public Duration storedLength(Instant from, Instant to) throws IOException {
        double[] span = storedSpan(from, to);
        return Duration.ofSeconds(span[0] < span[1] ? (long) (span[1] - span[0]) : 0);
    }

    /** See {@link io.bmi160.api.history.History#intervals}. */
    public List<List<TrendPoint>> intervals(Instant after, Instant until, long stepSeconds, int max)
            throws IOException {
        Map<Long, String> names = names();
        long count = Math.max(1, Math.min(max, MOST_POINTS / Math.max(1, names.size())));
        double afterSeconds = Tables.seconds(after);
        double untilSeconds = Tables.seconds(until);
        List<List<TrendPoint>> found = new ArrayList<>();
        // Each round looks at as much time as could fill the answer, from where there is any.
        double oldestSeconds = oldest(Tier.HOURS).map(Tables::seconds).orElse(afterSeconds);
        for (double fromSeconds = Math.max(afterSeconds, oldestSeconds);
                found.isEmpty() && fromSeconds < untilSeconds; ) {
            double firstSeconds = database.number(
                    "SELECT min(max(start_s + correction_s, ?1)) FROM run WHERE end_s + correction_s + ?2 > ?1",
                    fromSeconds,
                    Tier.HOURS.stepSeconds);
            if (Double.isNaN(firstSeconds)) {
                break;
            }
            long startSeconds = Math.floorDiv((long) firstSeconds, stepSeconds) * stepSeconds;
            long endSeconds = startSeconds + count * stepSeconds;
            for (Cell cell :
                    cells((double) (startSeconds - stepSeconds), (double) endSeconds, stepSeconds, Tier.FINE, null)) {
                boolean isDue = cell.endSeconds > afterSeconds && cell.endSeconds <= untilSeconds;
                if (isDue && cell.startSeconds < endSeconds && found.size() < max) {
                    found.add(points(cell, names));
                }
            }
            fromSeconds = endSeconds;
        }
        return found;
    }

    private double[] storedSpan(Instant from, Instant to) throws IOException {
        double[] span = {Double.NaN, Double.NaN};
        database.query(
                "SELECT max(min(start_s + correction_s), ?1), min(max(end_s + correction_s), ?2) FROM run"
                        + " WHERE end_s + correction_s + 3600 > ?1 AND start_s + correction_s - 3600 < ?2",
                row -> {
                    span[0] = Math.min(row.number(1), row.number(2));
                    span[1] = row.number(2);
                },
                Tables.seconds(from),
                Tables.seconds(to));
        return span;
    }

    /** A span that is off the grid touches one interval more. */
    private static long stepSeconds(double spanSeconds, int maxPoints) {
        long least = (long) Math.ceil(spanSeconds / (maxPoints - 1));
        return Arrays.stream(STEP_SECONDS)
                .asLongStream()
                .filter(step -> step >= least)
                .findFirst()
                .orElse(Tier.roundUp(least, TimeUnit.DAYS.toSeconds(1)));
    }

    /** Returns intervals that do not overlap, oldest first. A row belongs to the one that its middle lies in. */
    private List<Cell> cells(
            double fromSeconds, double toSeconds, long stepSeconds, Tier finest, @Nullable Long reading)
            throws IOException {
        List<Cell> cells = new ArrayList<>();
        Statistics values = new Statistics();
        Database.RowHandler gather = row -> {
            long durationSeconds = Math.max(1, row.whole(2));
            long lengthSeconds = Tier.roundUp(stepSeconds, durationSeconds);
            long middleSeconds = (long) Math.floor(row.number(1) - durationSeconds / 2.0);
            long startSeconds = Math.floorDiv(middleSeconds, lengthSeconds) * lengthSeconds;
            Cell cell = cells.isEmpty() ? null : cells.get(cells.size() - 1);
            if (cell == null || cell.startSeconds != startSeconds || cell.endSeconds != startSeconds + lengthSeconds) {
                cell = new Cell();
                cell.startSeconds = startSeconds;
                cell.endSeconds = startSeconds + lengthSeconds;
                cells.add(cell);
            }
            values.set(row.number(4), Math.max(1, row.whole(6)), row.number(7), row.number(8));
            values.min = row.number(3);
            values.max = row.number(5);
            cell.byReading
                    .computeIfAbsent(reading != null ? reading : row.whole(9), first -> new Statistics())
                    .add(values);
        };
        String last = "";
        for (Tier tier : EnumSet.range(finest, Tier.HOURS)) {
            database.query(rowsOf(tier, last), gather, fromSeconds, toSeconds, reading == null ? 0 : reading);
            // A coarser tier gives only what lies before this one's rows.
            last += ", coalesce(((" + firstOfRun(tier) + ") & ~1023) - 1, " + Long.MAX_VALUE + ")";
        }
        return joined(cells);
    }

    /** Returns SQL in which ?1 and ?2 are the span, and ?3 is the reading, or 0 for all. */
    private static String rowsOf(Tier tier, String moreLastKeys) {
        String last = PointId.lastUntil("?2 - correction_s + " + tier.stepSeconds);
        return "SELECT " + PointId.endSeconds("p.id") + " AS time_s, duration_s, min, mean, max, weight, warning_limit,"
                + " alarm_limit, p.id & 1023 FROM run CROSS JOIN " + tier.table() + " p"
                + " WHERE p.id > " + PointId.lastUntil("?1 - correction_s")
                + " AND p.id <= min(" + Long.MAX_VALUE + ", " + last + moreLastKeys + ")"
                + " AND (?3 = 0 OR p.id & 1023 = ?3) AND time_s - duration_s < ?2";
    }

    /** Returns SQL for the run's first key in a tier, or else a later run's. */
    private static String firstOfRun(Tier tier) {
        return "SELECT min(id) FROM " + tier.table() + " WHERE id >= " + PointId.FIRST_OF_RUN;
    }

    private static List<Cell> joined(List<Cell> cells) {
        cells.sort(Comparator.comparingLong(cell -> cell.startSeconds));
        List<Cell> joined = new ArrayList<>();
        for (Cell cell : cells) {
            if (!joined.isEmpty() && cell.startSeconds < joined.get(joined.size() - 1).endSeconds) {
                joined.get(joined.size() - 1).add(cell);
            } else {
                joined.add(cell);
            }
        }
        return joined;
    }

    private static List<TrendPoint> points(Cell cell, Map<Long, String> names) {
        List<TrendPoint> points = new ArrayList<>();
        cell.byReading.forEach((reading, values) -> points.add(new TrendPoint(
                names.getOrDefault(reading, ""),
                Instant.ofEpochSecond(cell.startSeconds),
                Instant.ofEpochSecond(cell.endSeconds),
                values.min,
                values.mean,
                values.max,
                values.warningLimit,
                values.alarmLimit)));
        return points;
    }

    private Map<Long, String> names() throws IOException {
        Map<Long, String> names = new HashMap<>();
        database.query("SELECT id, name FROM reading", row -> names.put(row.whole(1), row.text(2)));
        return names;
    }

    private static Optional<Instant> time(double seconds) {
        return Double.isNaN(seconds) ? Optional.empty() : Optional.of(Tables.instant(seconds));
    }
}
