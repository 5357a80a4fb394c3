package io.bmi160.mqtt.trend;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Keeps a cursor from passing over intervals when the clock is wrong or is set. In doubt it moves the cursor back, since
 * a duplicate is better than a loss. For one thread.
 */
final class ClockWatch {
    /** A board that starts at the time of its last shutdown is usually set within this. */
    static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(10);

    /** Two times in whole seconds can differ by one although the clock has not been set. */
    private static final long LEAST_STEP_SECONDS = 2;

    private final Predicate<Instant> isPlausible;
    private final long startNanos;
    private long fittedNanos;
    private long lastSeconds = Long.MIN_VALUE;
    private volatile boolean waitsForClock;

    /** The last run's cursor, while this run seems to have begun before it. What it measured first is then unsent. */
    private long overlapSeconds;

    ClockWatch(Predicate<Instant> isPlausible, Optional<Cursor> stored, long nowNanos) {
        this.isPlausible = isPlausible;
        overlapSeconds = stored.map(cursor -> cursor.timeSeconds).orElse(Long.MIN_VALUE);
        startNanos = nowNanos;
        fittedNanos = nowNanos;
    }

    /** Returns the same cursor if it fits the clock. */
    Cursor fitted(Cursor cursor, Instant now, long lengthSeconds, long nowNanos) {
        long nowSeconds = now.getEpochSecond();
        long setBackSeconds = Math.max(lastSeconds, nowSeconds) - nowSeconds;
        lastSeconds = nowSeconds;
        // The store moves the entries of this run with the clock.
        long startSeconds = nowSeconds - TimeUnit.NANOSECONDS.toSeconds(nowNanos - startNanos);
        long firstSeconds = Math.floorDiv(startSeconds, lengthSeconds) * lengthSeconds;

        boolean wasSet = isPlausible.test(Instant.ofEpochSecond(cursor.timeSeconds));
        waitsForClock = wasSet && !isPlausible.test(now);
        boolean beganBehind = Math.min(overlapSeconds, cursor.timeSeconds) >= startSeconds + LEAST_STEP_SECONDS;
        overlapSeconds = beganBehind ? overlapSeconds : Long.MIN_VALUE;
        if (waitsForClock || (!beganBehind && cursor.timeSeconds <= nowSeconds + lengthSeconds)) {
            fittedNanos = nowNanos;
        }
        if (!wasSet && isPlausible.test(now)) {
            // The decades in between are no lost intervals.
            return cursor.movedTo(firstSeconds);
        }
        if (!waitsForClock && setBackSeconds >= LEAST_STEP_SECONDS && cursor.timeSeconds > firstSeconds) {
            // Once to follow the entries, and once more so that the latest ones arrive with their right times.
            long intervals = 2 * setBackSeconds / lengthSeconds + 1;
            return cursor.movedTo(Math.max(firstSeconds, cursor.timeSeconds - intervals * lengthSeconds));
        }
        return nowNanos - fittedNanos >= PATIENCE_NANOS ? cursor.movedTo(firstSeconds) : cursor;
    }

    Optional<String> problem(String sensor) {
        return waitsForClock
                ? Optional.of(
                        "The trend of " + sensor + " waits until the gateway's clock is set. Give it a time server.")
                : Optional.empty();
    }
}
