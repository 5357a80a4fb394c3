package io.bmi160.mqtt;

import io.bmi160.api.bus.BusClock;
import io.bmi160.kit.result.BootTime;
import io.bmi160.mqtt.queue.Entry;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Dates events again that were dated before the host's wall clock was set. Thread-safe.
 */
final class WallClock {
    private static final String PROCESS = UUID.randomUUID().toString().substring(0, 8);
    private static final String NOT_THE_HOSTS = "virtual";

    private final String prefix;
    private final LongSupplier offsetNanos;
    private final BootTime boot;

    WallClock() {
        this(PROCESS, BusClock.system()::wallOffsetNanos, new BootTime());
    }

    /** {@code offsetNanos} is the wall time less the monotonic time. */
    WallClock(String process, LongSupplier offsetNanos, BootTime boot) {
        prefix = process + ":";
        this.offsetNanos = offsetNanos;
        this.boot = boot;
    }

    static boolean isPlausible(Instant time) {
        return time.getEpochSecond() >= BootTime.EARLIEST_SECONDS;
    }

    /** Returns when the host was started, by the clock as it stands. Only setting the clock changes that. */
    long bootMillis() {
        return boot.millis();
    }

    /** Returns the {@link Entry#clock} of an event. A simulated sensor may have a clock of its own. */
    String stamp(OutgoingEvent event, boolean isSimulated) {
        long nowBootMillis = bootMillis();
        long stepMillis = TimeUnit.NANOSECONDS.toMillis(offsetNanos.getAsLong() - event.wallOffsetNanos);
        return isSimulated && Math.abs(stepMillis) > BootTime.LEAST_STEP_MILLIS
                ? NOT_THE_HOSTS
                : prefix + (nowBootMillis - stepMillis);
    }

    /** Dates an entry of this process by the clock as it stands, unless that would be an impossible time. */
    Entry redated(Entry entry) {
        if (!entry.clock.startsWith(prefix)) {
            return entry;
        }
        long nowBootMillis = bootMillis();
        long stepMillis = nowBootMillis - Long.parseLong(entry.clock.substring(prefix.length()));
        if (Math.abs(stepMillis) <= BootTime.LEAST_STEP_MILLIS) {
            return entry;
        }
        Instant time = Payloads.timeOf(entry.payload()).plusMillis(stepMillis);
        String payload = Payloads.withTime(entry.payload(), time);
        return isPlausible(time)
                ? new Entry(
                        entry.seq, entry.urgency, entry.isSimulated, prefix + nowBootMillis, entry.subtopic, payload)
                : entry;
    }
}
