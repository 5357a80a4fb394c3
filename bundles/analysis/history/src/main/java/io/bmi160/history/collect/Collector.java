package io.bmi160.history.collect;

import io.bmi160.history.entry.Backlog;
import io.bmi160.history.entry.Configurations;
import io.bmi160.history.entry.EventEntry;
import io.bmi160.history.entry.Run;
import io.bmi160.history.entry.Statistics;
import io.bmi160.kit.result.ResultValues;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Dates one sensor's values and events, and adds them to the backlog. It never waits. Thread-safe. */
public final class Collector {
    /** Whether the sensor works. It is always kept, so that an interval without it is one in which the gateway was off. */
    public static final String RUNNING = "running";

    /** How long an interval stays open for results that come late. A shock is known after 4.25 s by default. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** With so long a silence the process was frozen, or the recording has a hole. */
    private static final long LONGEST_SILENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final long LONGEST_VIRTUAL_OUTAGE_NANOS = TimeUnit.DAYS.toNanos(1);

    /** A sensor is down for a moment whenever the gateway starts or stops, and that is no outage. */
    private static final long LEAST_OPEN_OUTAGE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long NANOS_PER_MILLI = 1_000_000;

    private final Backlog backlog;
    private final Timeline time;
    private final EventLimits limits = new EventLimits();
    private final Statistics scratch = new Statistics();
    private final long startNanos;
    private final boolean isVirtual;

    private int intervalSeconds;
    private long countedUntilNanos;
    private long closedUntilSeconds = Long.MIN_VALUE;
    private @Nullable String whyDown;
    private long downSinceNanos;
    private boolean hasRun;
    private @Nullable Boolean isOutageStored;
    private boolean hasAlarmEvent;

    /** The state of the clock at one moment. Immutable. */
    public static final class Moment {
        public final Run run;
        public final long nanos;
        public final Instant wallTime;
        public final Duration correction;

        Moment(Timeline time) {
            run = time.run;
            nanos = time.nowNanos;
            wallTime = Instant.ofEpochSecond(0, nanos + time.offsetNanos);
            correction = Duration.ofMillis(time.correctionMillis);
        }
    }

    /** Begins a run, with a sensor that works. */
    public Collector(Clock clock, Backlog backlog, int intervalSeconds) {
        this.backlog = backlog;
        this.intervalSeconds = intervalSeconds;
        time = new Timeline(clock, backlog);
        startNanos = time.nowNanos;
        countedUntilNanos = startNanos;
        isVirtual = clock.boot().equals(Run.VIRTUAL);
    }

    /** Returns whether time passes only as the sensor says. */
    public boolean isVirtual() {
        return isVirtual;
    }

    long endNanos() {
        return time.clock.endNanos();
    }

    /** Sets the length of the intervals from now on. */
    public synchronized void setInterval(int seconds) {
        intervalSeconds = seconds;
    }

    /** Follows the clock, and returns its monotonic time. It allocates only for a new interval. */
    public synchronized long advance() {
        long nanos = time.clock.nanoTime();
        countRunningUntil(nanos);
        Run before = time.run;
        time.advanceTo(nanos);
        if (!time.run.equals(before)) {
            backlog.add(before);
            closedUntilSeconds = Long.MIN_VALUE;
        }
        if (whyDown != null && nanos - downSinceNanos >= LEAST_OPEN_OUTAGE_NANOS) {
            storeOutageBegin(whyDown);
        }
        return nanos;
    }

    /** Has the run stored as far as it has come. */
    public synchronized void addRun() {
        backlog.add(time.run);
    }

    /** Before a commit: closes the intervals whose results have come, and returns where they end. */
    public synchronized Instant closeIntervals() {
        addRun();
        closedUntilSeconds = endOfInterval(time.nowNanos - GRACE_NANOS) - intervalSeconds;
        return Instant.ofEpochSecond(closedUntilSeconds);
    }

    /** Returns how the clock stood at the last {@link #advance}. */
    public synchronized Moment now() {
        return new Moment(time);
    }

    /** Returns the wall time before which all results have come. */
    public synchronized long settledSeconds() {
        return Math.floorDiv(time.nowNanos + time.offsetNanos - GRACE_NANOS, NANOS_PER_SECOND);
    }

    /** Returns whether an alarm's event has come since the last call. */
    public synchronized boolean takeAlarmMark() {
        boolean has = hasAlarmEvent;
        hasAlarmEvent = false;
        return has;
    }

    /** Says why the sensor gives no samples, or with null that it does. */
    public synchronized void setDown(@Nullable String reason) {
        if (reason != null && whyDown == null) {
            downSinceNanos = time.nowNanos;
        }
        if (reason == null && whyDown != null) {
            if (hasRun) {
                storeOutageBegin(whyDown);
            }
            if (Boolean.TRUE.equals(isOutageStored)) {
                Map<String, Object> details =
                        outage("duration.s", ResultValues.seconds(time.nowNanos - downSinceNanos));
                backlog.add(
                        new EventEntry(time.run, time.seconds(time.nowNanos), EventEntry.OUTAGE_END, details, 0, 0));
            }
            isOutageStored = null;
        }
        hasRun |= reason == null;
        // The first reason is the cause, and the later ones tell of the retries.
        whyDown = reason == null || whyDown == null || !hasRun ? reason : whyDown;
    }

    /** Says that the sensor gave samples at a time, which ends an outage that began before it. */
    public synchronized void setUpAt(long nanos) {
        if (whyDown == null || nanos > downSinceNanos) {
            setDown(null);
        }
    }

    /** Returns whether the sensor was last said to give no samples. */
    public synchronized boolean isDown() {
        return whyDown != null;
    }

    /** Adds a value that holds for the present. While the sensor is down nothing is known. */
    public synchronized void addPresent(String reading, Statistics value) {
        if (whyDown == null) {
            add(reading, time.nowNanos, value);
        }
    }

    /** Adds values to the interval that a time lies in. If that is closed, and may have been sent, the next one takes them. */
    public synchronized void add(String reading, long nanos, Statistics values) {
        if (nanos <= time.clock.endNanos()) {
            long endSeconds = endOfInterval(nanos);
            if (!isVirtual && endSeconds <= closedUntilSeconds) {
                endSeconds = (Math.floorDiv(closedUntilSeconds, intervalSeconds) + 1) * intervalSeconds;
            }
            backlog.add(time.run, endSeconds, intervalSeconds, reading, values);
        }
    }

    /** Adds a result to each interval that lies wholly between two times, which its window covers. */
    public synchronized void addBetween(String reading, long afterNanos, long beforeNanos, Statistics value) {
        long lastEndSeconds = endOfInterval(beforeNanos) - intervalSeconds;
        for (long end = endOfInterval(afterNanos) + intervalSeconds; end <= lastEndSeconds; end += intervalSeconds) {
            backlog.add(time.run, end, intervalSeconds, reading, value);
        }
    }

    /** Returns the first monotonic time that lies in a later interval than this one does. */
    public synchronized long nextIntervalNanos(long nanos) {
        return endOfInterval(nanos) * NANOS_PER_SECOND - time.offsetNanos;
    }

    /** Returns the monotonic time of a wall time, unless that lies outside this process's life, as a restored result's does. */
    public synchronized OptionalLong nanosOf(Instant wallTime) {
        if (Math.abs(wallTime.getEpochSecond()) < Long.MAX_VALUE / NANOS_PER_SECOND) {
            long wallNanos = wallTime.getEpochSecond() * NANOS_PER_SECOND + wallTime.getNano();
            for (long offsetNanos : new long[] {time.offsetNanos, time.earlierOffsetNanos}) {
                long nanos = wallNanos - offsetNanos;
                // A part's thread may be a batch ahead.
                if (nanos >= startNanos && nanos - time.nowNanos < GRACE_NANOS) {
                    return OptionalLong.of(nanos);
                }
            }
        }
        return OptionalLong.empty();
    }

    /** Adds an event, unless there are too many of its type, which is counted. */
    public synchronized void addEvent(
            long nanos, String type, Map<String, ?> details, long uncertaintyNanos, long lostBefore) {
        if (nanos - uncertaintyNanos > time.clock.endNanos()) {
            return;
        }
        long refusedBefore = limits.admit(type, time.nowNanos);
        backlog.countLostEvents(lostBefore + (refusedBefore < 0 ? 1 : 0));
        if (refusedBefore >= 0) {
            backlog.add(new EventEntry(
                    time.run, time.seconds(nanos), type, details, uncertaintyNanos, lostBefore + refusedBefore));
            hasAlarmEvent |= type.endsWith(EventEntry.CONDITION);
        }
    }

    /** Adds the parts' keys as they are now. */
    public synchronized void addConfigurations(Map<String, Map<String, String>> keysByPart, boolean areComplete) {
        backlog.add(new Configurations(time.run, time.seconds(time.nowNanos), keysByPart, areComplete));
    }

    private void countRunningUntil(long nanos) {
        long longestNanos = whyDown != null && isVirtual ? LONGEST_VIRTUAL_OUTAGE_NANOS : LONGEST_SILENCE_NANOS;
        if (nanos < countedUntilNanos || nanos - countedUntilNanos > longestNanos) {
            countedUntilNanos = nanos;
        }
        while (nanos - countedUntilNanos >= NANOS_PER_MILLI) {
            long untilNanos = Math.min(nanos, nextIntervalNanos(countedUntilNanos));
            long millis = Math.max(1, Math.round((untilNanos - countedUntilNanos) / 1e6));
            scratch.set(whyDown == null ? 1 : 0, millis, Double.NaN, Double.NaN);
            backlog.add(time.run, endOfInterval(countedUntilNanos), intervalSeconds, RUNNING, scratch);
            countedUntilNanos = untilNanos;
        }
    }

    private void storeOutageBegin(String reason) {
        if (isOutageStored == null) {
            long refusedBefore = limits.admit(EventEntry.OUTAGE_BEGIN, time.nowNanos);
            isOutageStored = refusedBefore >= 0;
            if (isOutageStored) {
                Map<String, Object> details = outage("reason", reason);
                backlog.add(new EventEntry(
                        time.run, time.seconds(downSinceNanos), EventEntry.OUTAGE_BEGIN, details, 0, refusedBefore));
            } else {
                backlog.countLostEvents(2);
            }
        }
    }

    private static Map<String, Object> outage(String name, Object value) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("of", "sensor");
        details.put(name, value);
        return details;
    }

    private long endOfInterval(long nanos) {
        return (Math.floorDiv(nanos + time.offsetNanos, intervalSeconds * NANOS_PER_SECOND) + 1) * intervalSeconds;
    }
}
