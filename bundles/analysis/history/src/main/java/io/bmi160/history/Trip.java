package io.bmi160.history;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.History;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.api.history.TrendPoint;
import io.bmi160.history.collect.Collector;
import io.bmi160.history.entry.EventEntry;
import io.bmi160.history.store.EventQuery;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a load went through in a span of its history. */
final class Trip {
    /** Of each kind. The totals cover them all. */
    static final int MOST_LISTED = 5;

    private static final int PIECE_EVENTS = 500;
    private static final int POINTS = 100;
    private static final String TILT = "attitude.condition";

    /** The part of the span that the history has. */
    final Instant from;

    final Instant to;

    /** The worst first, as the shock recorder ranks them. */
    final List<StoredEvent> worstShocks = new ArrayList<>();

    final Periods tilted = new Periods();
    final Periods outages = new Periods();
    final OptionalDouble greatestTiltDeg;
    final boolean hadTiltLimit;
    final boolean hadShockRecorder;
    long shocks;

    /** Whether the history had to leave out entries of the span, so that the worst may be among them. */
    boolean isIncomplete;

    private final History history;
    private final String sensor;

    /** While going back in time: where the tilt that is being followed began so far, and where it ends. */
    private @Nullable Instant tiltStart;

    private Instant tiltEnd;

    /** A time on its side, or without samples. Immutable. */
    static final class Period {
        final Instant start;
        final Duration length;
        final String cause;

        Period(Instant start, Duration length, String cause) {
            this.start = start;
            this.length = length;
            this.cause = cause;
        }
    }

    /** The periods of one kind, cut to the trip. */
    final class Periods {
        final List<Period> longest = new ArrayList<>();
        Duration total = Duration.ZERO;
        long count;

        private void add(Instant start, Instant end, String cause) {
            Instant first = max(start, from);
            Duration length = Duration.between(first, min(end, to));
            if (length.compareTo(Duration.ZERO) > 0) {
                count++;
                total = total.plus(length);
                keepGreatest(longest, new Period(first, length, cause), Comparator.comparing(period -> period.length));
            }
        }
    }

    private Trip(History history, String sensor, Instant from, Instant to, List<Episode> stops) throws IOException {
        this.history = history;
        this.sensor = sensor;
        this.from = from;
        this.to = to;
        stops.forEach(stop -> outages.add(stop.start(), stop.end().orElse(to), stop.message()));

        isIncomplete = !history.events(sensor, from, to, Collections.singleton(EventEntry.LOST), 1)
                .isEmpty();
        goBack(from, this::addShock, "shock.capture", "shock.unstored");
        hadShockRecorder = shocks > 0
                || !history.trend(sensor, "shock.captures", from, to, POINTS).isEmpty();

        tiltEnd = to;
        // The load may have tipped before the span began.
        goBack(Span.BEGINNING, this::followTilt, TILT);
        endTilt(from);
        List<TrendPoint> tilts = history.trend(sensor, "attitude.tilt.deg", from, to, POINTS);
        greatestTiltDeg = tilts.stream().mapToDouble(TrendPoint::max).max();
        hadTiltLimit = tilts.stream().anyMatch(point -> point.alarmLimit().isPresent());
    }

    /** Returns nothing if the history has nothing of the span. */
    static Optional<Trip> of(HistoryQueries history, String sensor, Instant since, Instant until) throws IOException {
        Optional<TrendPoint> first = edge(history, sensor, since, until, true);
        Optional<TrendPoint> last = edge(history, sensor, since, until, false);
        if (!first.isPresent() || !last.isPresent()) {
            return Optional.empty();
        }
        Instant from = first.get().start();
        Instant lastStart = last.get().start();
        Instant lastEnd = last.get().end();
        // The last interval may be under way, or have been cut short by a stop.
        Instant to = history.historyOf(sensor)
                .read(tables -> tables.trend.newest())
                .filter(newest -> newest.isAfter(lastStart) && newest.isBefore(lastEnd))
                .orElse(lastEnd);
        List<Episode> stops = new ArrayList<>();
        // In pieces, since the alarms of a rough trip would crowd the outages out of one answer.
        for (Instant end = until; ; ) {
            List<Episode> piece = history.episodes(sensor, since, end, EventQuery.MOST_EVENTS);
            Instant next = piece.size() < EventQuery.MOST_EVENTS
                    ? since
                    : piece.get(piece.size() / 2).start();
            boolean isLast = !next.isAfter(since) || !next.isBefore(end);
            for (Episode episode : piece) {
                if (isOutage(episode) && (isLast || episode.start().isAfter(next))) {
                    stops.add(episode);
                    from = min(from, episode.start());
                    to = max(to, episode.end().orElse(to));
                }
            }
            if (isLast) {
                return Optional.of(new Trip(history, sensor, max(from, since), min(to, until), stops));
            }
            end = next;
        }
    }

    static double number(StoredEvent event, String detail) {
        Object value = event.details().get(detail);
        return value instanceof Number ? ((Number) value).doubleValue() : 0;
    }

    /** A long span is answered coarsely, so this closes in on its first or last point. */
    private static Optional<TrendPoint> edge(History history, String sensor, Instant from, Instant to, boolean isFirst)
            throws IOException {
        List<TrendPoint> points = history.trend(sensor, Collector.RUNNING, from, to, POINTS);
        if (points.isEmpty()) {
            return Optional.empty();
        }
        TrendPoint point = points.get(isFirst ? 0 : points.size() - 1);
        Instant start = max(from, point.start());
        Instant end = min(to, point.end());
        return start.isBefore(end) && (start.isAfter(from) || end.isBefore(to))
                ? Optional.of(edge(history, sensor, start, end, isFirst).orElse(point))
                : Optional.of(point);
    }

    private static boolean isOutage(Episode episode) {
        return episode.kind() == Episode.Kind.GATEWAY_OUTAGE || episode.kind() == Episode.Kind.SENSOR_OUTAGE;
    }

    /** Hands over the events up to the trip's end, the newest first, a piece at a time. */
    private void goBack(Instant after, Consumer<StoredEvent> handler, String... types) throws IOException {
        for (Instant end = to; ; ) {
            List<StoredEvent> piece = new ArrayList<>(
                    history.events(sensor, after, end, new HashSet<>(Arrays.asList(types)), PIECE_EVENTS));
            Collections.reverse(piece);
            piece.forEach(handler);
            if (piece.size() < PIECE_EVENTS) {
                return;
            }
            end = piece.get(piece.size() - 1).wallTime().minusMillis(1);
        }
    }

    private void addShock(StoredEvent shock) {
        shocks++;
        isIncomplete |= shock.lostBefore() > 0;
        keepGreatest(
                worstShocks,
                shock,
                Comparator.comparingDouble(each -> Math.max(number(each, "severity.mps2"), number(each, "peak.mps2"))));
    }

    /** Missing data ends no tilt, as it ends no alarm. */
    private void followTilt(StoredEvent event) {
        Object condition = event.details().get("condition");
        if ("ALARM".equals(condition)) {
            tiltStart = event.wallTime();
        } else if ("OK".equals(condition)) {
            endTilt(event.wallTime());
        }
    }

    private void endTilt(Instant upright) {
        if (tiltStart != null) {
            tilted.add(tiltStart, tiltEnd, "");
        }
        tiltStart = null;
        tiltEnd = upright;
    }

    private static <T> void keepGreatest(List<T> greatest, T candidate, Comparator<T> order) {
        greatest.add(candidate);
        greatest.sort(order.reversed());
        if (greatest.size() > MOST_LISTED) {
            greatest.remove(MOST_LISTED);
        }
    }

    private static Instant min(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    private static Instant max(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
