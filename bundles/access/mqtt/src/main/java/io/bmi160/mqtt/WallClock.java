package io.bmi160.mqtt;

import io.bmi160.api.bus.BusClock;
import io.bmi160.mqtt.queue.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Follows the steps of the host's wall clock, so that events which were dated before it was set can be dated again.
 * A board without a battery starts in 1970, or at the time of its last shutdown. Thread-safe.
 */
final class WallClock {
    /** Before this product existed. */
    private static final Instant EARLIEST = Instant.parse("2025-01-01T00:00:00Z");

    private static final long LEAST_STEP_MILLIS = 1000;
    private static final String PROCESS = UUID.randomUUID().toString().substring(0, 8);
    private static final String NOT_THE_HOSTS = "virtual";

    private final String prefix;
    private final LongSupplier offsetNanos;
    private final LongSupplier suspendedMillis;
    private long offsetMillis;
    private long bootMillis;

    WallClock() {
        this(PROCESS, BusClock.system()::wallOffsetNanos, WallClock::suspendedMillis);
    }

    /** {@code offsetNanos} is the wall time less the monotonic time, which stands still while the host is suspended. */
    WallClock(String process, LongSupplier offsetNanos, LongSupplier suspendedMillis) {
        prefix = process + ":";
        this.offsetNanos = offsetNanos;
        this.suspendedMillis = suspendedMillis;
        offsetMillis = TimeUnit.NANOSECONDS.toMillis(offsetNanos.getAsLong());
        bootMillis = offsetMillis - suspendedMillis.getAsLong();
    }

    static boolean isPlausible(Instant time) {
        return !time.isBefore(EARLIEST);
    }

    /** Returns when the host was started, by the clock as it stands. Only setting the clock changes that. */
    synchronized long bootMillis() {
        long nowOffsetMillis = TimeUnit.NANOSECONDS.toMillis(offsetNanos.getAsLong());
        if (Math.abs(nowOffsetMillis - offsetMillis) > LEAST_STEP_MILLIS) {
            offsetMillis = nowOffsetMillis;
            bootMillis = offsetMillis - suspendedMillis.getAsLong();
        }
        return bootMillis;
    }

    /** Returns the {@link Entry#clock} of an event. A simulated sensor may have a clock of its own. */
    synchronized String stamp(OutgoingEvent event, boolean isSimulated) {
        long nowBootMillis = bootMillis();
        long stepMillis = offsetMillis - TimeUnit.NANOSECONDS.toMillis(event.wallOffsetNanos);
        return isSimulated && Math.abs(stepMillis) > LEAST_STEP_MILLIS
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
        if (Math.abs(stepMillis) <= LEAST_STEP_MILLIS) {
            return entry;
        }
        Instant time = Payloads.timeOf(entry.payload()).plusMillis(stepMillis);
        String payload = Payloads.withTime(entry.payload(), time);
        return isPlausible(time)
                ? new Entry(
                        entry.seq, entry.urgency, entry.isSimulated, prefix + nowBootMillis, entry.subtopic, payload)
                : entry;
    }

    /** Linux counts its uptime through a suspension. Elsewhere, one looks like a step of the clock. */
    private static long suspendedMillis() {
        try {
            String uptime = Files.readAllLines(Paths.get("/proc/uptime")).get(0);
            return Math.round(1000 * Double.parseDouble(uptime.substring(0, uptime.indexOf(' '))))
                    - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        } catch (IOException notLinux) {
            return 0;
        }
    }
}
