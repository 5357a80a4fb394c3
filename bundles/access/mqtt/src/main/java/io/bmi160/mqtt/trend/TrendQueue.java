package io.bmi160.mqtt.trend;

import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.api.history.TrendPoint;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's intervals between the store and the broker. One thread calls the methods that are not synchronized, and
 * alone waits for the disk; any thread may call the rest.
 */
final class TrendQueue {
    /** A save costs the flash some 80 kB, so it waits for both of these. A kill then costs duplicates, and no loss. */
    private static final int SAVE_INTERVALS = 12;

    private static final long SAVE_PAUSE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** A history that works stores more often than this. */
    private static final long STALL_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** A new broker gets this much of the past, and not years of it. */
    private static final Duration FIRST_BACKLOG = Duration.ofDays(2);

    private static final int READ_AHEAD = 16;

    final String sensor;
    final boolean isSimulated;

    private final StoredValue<Cursor> stored;
    private final ClockWatch clock;
    private final Deque<Interval> ready = new ArrayDeque<>();
    private final Deque<Interval> sent = new ArrayDeque<>();

    /** Null until the store has had an interval. */
    private @Nullable Cursor acknowledged;

    private @Nullable Interval newest;
    private long lengthSeconds;
    private Duration correction = Duration.ZERO;

    /** The end of the last interval that is complete in the store, and of the last one that has been looked for. */
    private long closedSeconds = Long.MIN_VALUE;

    private long readSeconds = Long.MIN_VALUE;
    private long newestSeconds;
    private long savedNanos;
    private long failedNanos;
    private volatile @Nullable String readProblem;
    private Optional<Instant> storedUntil = Optional.empty();
    private long storedNanos;
    private volatile Optional<String> storeProblem = Optional.empty();

    TrendQueue(
            StateDirectory folder, String sensor, boolean isSimulated, Predicate<Instant> isPlausible, long nowNanos) {
        this.sensor = sensor;
        this.isSimulated = isSimulated;
        stored = Cursor.storedIn(folder, (isSimulated ? "simulated-trend." : "trend.") + sensor);
        acknowledged = stored.get().orElse(null);
        clock = new ClockWatch(isPlausible, stored.get(), nowNanos);
        savedNanos = nowNanos - SAVE_PAUSE_NANOS;
        storedNanos = nowNanos;
    }

    /** Makes the next intervals ready, and saves the cursor if that is due. */
    void update(History history, HistoryStatus status, long wantedSeconds, long nowNanos) {
        follow(status, wantedSeconds, nowNanos);
        watchStore(status, nowNanos);
        if (readProblem == null || nowNanos - failedNanos >= RETRY_NANOS) {
            try {
                read(history, status);
                readProblem = null;
            } catch (IOException failure) {
                readProblem = String.valueOf(failure.getMessage());
                failedNanos = nowNanos;
            }
        }
        if (nowNanos - savedNanos >= SAVE_PAUSE_NANOS
                && (isSaveDue() || stored.saveProblem().isPresent())) {
            save();
            savedNanos = nowNanos;
        }
    }

    void save() {
        Optional<Cursor> cursor = cursor();
        if (cursor.isPresent()) {
            stored.set(cursor);
            stored.save();
        }
    }

    /** Returns the oldest interval, or if {@code mayOvertake} the newest one that has not been sent ahead yet. */
    synchronized @Nullable Interval take(boolean mayOvertake) {
        Interval next = mayOvertake && !ready.isEmpty() ? newest : null;
        if (next != null) {
            newest = null;
            if (next.seq() > ready.getLast().seq()) {
                return next;
            }
        }
        next = ready.poll();
        if (next != null) {
            sent.add(next);
        }
        return next;
    }

    /** A broker acknowledges in the order of sending. */
    synchronized void acknowledge(Interval interval) {
        if (interval.equals(sent.peek())) {
            acknowledged = sent.remove().cursor;
        }
    }

    /** Takes back what is on its way, since the connection has ended. */
    synchronized void rewind() {
        while (!sent.isEmpty()) {
            ready.addFirst(sent.removeLast());
        }
    }

    synchronized boolean hasReady() {
        return !ready.isEmpty();
    }

    synchronized boolean wantsReadAhead() {
        return ready.size() < READ_AHEAD / 2 && readSeconds < closedSeconds;
    }

    /** Returns whether the store has intervals that have not been read yet, and can give them. */
    synchronized boolean hasBacklog() {
        return readSeconds < closedSeconds && readProblem == null;
    }

    /** Returns how many intervals the broker has not acknowledged, holes that it has yet to hear of included. */
    synchronized long queued() {
        return acknowledged == null || closedSeconds <= acknowledged.timeSeconds
                ? 0
                : (closedSeconds - acknowledged.timeSeconds + lengthSeconds - 1) / lengthSeconds;
    }

    synchronized long lost() {
        return acknowledged == null ? 0 : acknowledged.lost;
    }

    List<String> problems() {
        List<String> problems = new ArrayList<>();
        Optional.ofNullable(storeProblem.orElse(readProblem))
                .ifPresent(cause -> problems.add("The trend of " + sensor + " waits. " + cause));
        stored.readProblem()
                .ifPresent(cause -> problems.add(cause + ". The trend of " + sensor + " starts again from seq 1."));
        stored.saveProblem().ifPresent(problems::add);
        clock.problem(sensor).ifPresent(problems::add);
        return problems;
    }

    /** Only what is stored is sent, so without a word of this a failed disk would look like a silent sensor. */
    private void watchStore(HistoryStatus status, long nowNanos) {
        if (!status.storedUntil().equals(storedUntil)) {
            storedUntil = status.storedUntil();
            storedNanos = nowNanos;
        }
        storeProblem = status.problem().filter(unused -> nowNanos - storedNanos >= STALL_NANOS);
    }

    /** The saved cursor must also give the same numbers, which it does not after the clock or the length has changed. */
    private synchronized boolean isSaveDue() {
        Cursor saved = stored.get().orElse(null);
        Cursor now = acknowledged;
        if (saved == null || now == null) {
            return now != null;
        }
        long intervals = now.seq - saved.seq;
        return intervals >= SAVE_INTERVALS || now.timeSeconds - saved.timeSeconds != intervals * lengthSeconds;
    }

    private synchronized Optional<Cursor> cursor() {
        return Optional.ofNullable(acknowledged);
    }

    private synchronized void follow(HistoryStatus status, long wantedSeconds, long nowNanos) {
        long stepSeconds = Math.max(1, status.interval().toMillis() / 1000);
        long length = (wantedSeconds + stepSeconds - 1) / stepSeconds * stepSeconds;
        Cursor before = acknowledged;
        acknowledged = before == null ? null : clock.fitted(before, status.now(), length, nowNanos);
        boolean isRedated = !status.clockCorrection().equals(correction);
        correction = status.clockCorrection();
        if (isRedated || length != lengthSeconds || (before != null && !before.equals(acknowledged))) {
            lengthSeconds = length;
            ready.clear();
            sent.clear();
            newest = null;
            newestSeconds = Long.MIN_VALUE;
            readSeconds = Long.MIN_VALUE;
        }
        closedSeconds = status.storedUntil()
                // Until the store has followed a clock that was set back, it holds the future.
                .filter(until -> until.getEpochSecond() <= status.now().getEpochSecond() + length)
                .map(until -> Math.floorDiv(until.getEpochSecond(), length) * length)
                .orElse(Long.MIN_VALUE);
    }

    private void read(History history, HistoryStatus status) throws IOException {
        Duration length = Duration.ofSeconds(lengthSeconds);
        Cursor last = last();
        if (wantsReadAhead()) {
            Instant after = last == null ? status.now().minus(FIRST_BACKLOG) : Instant.ofEpochSecond(last.timeSeconds);
            add(history.intervals(sensor, after, length, READ_AHEAD));
        }
        last = last();
        if (last != null && readSeconds < closedSeconds && newestSeconds != closedSeconds) {
            for (List<TrendPoint> points :
                    history.intervals(sensor, Instant.ofEpochSecond(closedSeconds - 1), length, 1)) {
                setNewest(new Interval(this, last, points, lengthSeconds, true));
            }
            newestSeconds = closedSeconds;
        }
    }

    private synchronized @Nullable Cursor last() {
        return !ready.isEmpty() ? ready.getLast().cursor : !sent.isEmpty() ? sent.getLast().cursor : acknowledged;
    }

    private synchronized void add(List<List<TrendPoint>> intervals) {
        for (List<TrendPoint> points : intervals) {
            Cursor last = last();
            if (last == null) {
                last = new Cursor(points.get(0).start().getEpochSecond(), 0, 0);
                acknowledged = last;
            }
            ready.add(new Interval(this, last, points, lengthSeconds, false));
        }
        // A short answer may only have ended at a hole.
        readSeconds = intervals.isEmpty() ? closedSeconds : ready.getLast().cursor.timeSeconds;
    }

    private synchronized void setNewest(Interval interval) {
        newest = interval;
    }
}
