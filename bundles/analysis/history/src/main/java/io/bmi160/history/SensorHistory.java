package io.bmi160.history;

import io.bmi160.api.history.HistoryStatus;
import io.bmi160.history.collect.Clock;
import io.bmi160.history.collect.Collector;
import io.bmi160.history.entry.Entries;
import io.bmi160.history.entry.Run;
import io.bmi160.history.store.Store;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's history: it says when to commit, and answers queries. It knows no framework. Thread-safe. */
final class SensorHistory {
    private static final Logger LOG = LoggerFactory.getLogger(SensorHistory.class);

    /** Under a minute, so that a kill loses less, and a divisor of five minutes, so that those are stored as they end. */
    private static final int COMMIT_SECONDS = 50;

    private static final int MOST_INTERVALS_IN_A_COMMIT = 5;

    final Store store;
    volatile HistorySettings settings;

    private final AtomicBoolean isOpen = new AtomicBoolean();
    private volatile @Nullable Collector collector;
    private volatile @Nullable Stored stored;
    private long committedPeriod = Long.MIN_VALUE;
    private boolean hasCommittedForAlarm;

    private static final class Stored {
        final Run run;
        final Instant until;

        Stored(Run run, Instant until) {
            this.run = run;
            this.until = until;
        }
    }

    SensorHistory(String sensor, HistorySettings settings, StateDirectory state) {
        this.settings = settings;
        store = new Store(state, sensor);
    }

    /** Begins to collect. Until then the history is only read. */
    synchronized Collector start(Clock clock) {
        Collector started = new Collector(clock, store.backlog, settings.intervalSeconds);
        collector = started;
        return started;
    }

    synchronized void configure(HistorySettings changed) {
        settings = changed;
        collector().ifPresent(running -> running.setInterval(changed.intervalSeconds));
    }

    Optional<Collector> collector() {
        return Optional.ofNullable(collector);
    }

    /** Returns true once in each period, and once more for an alarm. The first call does too. */
    synchronized boolean isCommitDue(Collector running) {
        int intervalSeconds = settings.intervalSeconds;
        int seconds = Math.min(COMMIT_SECONDS, MOST_INTERVALS_IN_A_COMMIT * intervalSeconds);
        long period = Math.floorDiv(running.settledSeconds(), seconds);
        if (period != committedPeriod) {
            committedPeriod = period;
            hasCommittedForAlarm = false;
            boolean unused = running.takeAlarmMark();
            return true;
        }
        boolean isForAlarm = !hasCommittedForAlarm && running.takeAlarmMark();
        hasCommittedForAlarm |= isForAlarm;
        return isForAlarm;
    }

    /** Does what is due: the first time it opens the file, and later it commits. It waits for the disk. */
    void write(Collector running) {
        if (isOpen.getAndSet(true)) {
            boolean unused = commit(running);
        } else {
            store.open(running.now().run);
        }
    }

    private boolean commit(Collector running) {
        Run run = running.now().run;
        Instant closedUntil = running.closeIntervals();
        HistorySettings inForce = settings;
        boolean isStored = store.commit(run, inForce.intervalSeconds, inForce.quotaBytes);
        if (isStored) {
            stored = new Stored(run, closedUntil);
        }
        return isStored;
    }

    /** Stores what is left. It waits for the disk. */
    void close() {
        Collector running = collector;
        if (running != null) {
            running.now().run.isStopped = true;
            if (!commit(running)) {
                Entries lost = store.backlog.take();
                LOG.warn(
                        "{} lacks its last {} intervals and {} events, which could not be written.",
                        store.file,
                        lost.intervals.size(),
                        lost.events.size());
            }
        }
        store.close();
    }

    HistoryStatus status(List<String> readings, Optional<String> problem) {
        Optional<Collector.Moment> moment = collector().map(Collector::now);
        return new HistoryStatus(
                Duration.ofSeconds(settings.intervalSeconds),
                readings,
                now(),
                storedUntil().orElse(null),
                moment.map(now -> now.correction).orElse(Duration.ZERO),
                problem.orElse(null));
    }

    Instant now() {
        collector().ifPresent(Collector::advance);
        return collector().map(running -> running.now().wallTime).orElseGet(Instant::now);
    }

    /** After a step of the clock it is unknown until the next commit, which comes at once. */
    Optional<Instant> storedUntil() {
        Stored last = stored;
        return collector()
                .filter(running -> last != null && last.run.equals(running.now().run))
                .map(running -> Objects.requireNonNull(last).until);
    }

    /** Returns an earlier time if this one lies in the interval that a gateway is filling, whose figures are not final. */
    Instant withoutOpenInterval(Instant time) {
        long intervalSeconds = settings.intervalSeconds;
        Instant start = Instant.ofEpochSecond(Math.floorDiv(now().getEpochSecond(), intervalSeconds) * intervalSeconds);
        boolean isLive = collector().filter(running -> !running.isVirtual()).isPresent();
        return isLive && time.isAfter(start) && time.isBefore(Span.END) ? start : time;
    }

    /** Says that a span has nothing, such as "no event", and where to look instead. */
    String whyEmpty(String nothing) throws IOException {
        Optional<Instant> newest = read(tables -> tables.trend.newest());
        return "The history has " + nothing + " in this span. "
                + newest.map(time -> "It ends at " + Listing.utc(time) + " UTC, and --since all shows all of it.")
                        .orElse("It fills while a gateway runs.");
    }

    <T> T read(Store.Query<T> query) throws IOException {
        collector().ifPresent(Collector::addRun);
        return store.read(query);
    }
}
