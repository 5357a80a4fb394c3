package io.bmi160.kit.result;

import io.bmi160.api.bus.BusClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * When the host was started, by the wall clock as it stands. Only setting the clock changes that, so the change is what to add
 * to a time that was taken before. A board without a battery starts in 1970, or at the time of its last shutdown. Thread-safe.
 */
public final class BootTime {
    /** A smaller change is not followed. */
    public static final long LEAST_STEP_MILLIS = 1000;

    /** 2025, before this product existed. An earlier time means that the clock is not set. */
    public static final long EARLIEST_SECONDS = 1_735_689_600;

    private final LongSupplier offsetNanos;
    private final LongSupplier suspendedMillis;
    private long offsetMillis;
    private long bootMillis;

    /** Follows the host's clock. */
    public BootTime() {
        this(BusClock.system()::wallOffsetNanos, BootTime::suspendedMillis);
    }

    /** {@code offsetNanos} is the wall time less the monotonic time, which stands still while the host is suspended. */
    public BootTime(LongSupplier offsetNanos, LongSupplier suspendedMillis) {
        this.offsetNanos = offsetNanos;
        this.suspendedMillis = suspendedMillis;
        offsetMillis = TimeUnit.NANOSECONDS.toMillis(offsetNanos.getAsLong());
        bootMillis = offsetMillis - suspendedMillis.getAsLong();
    }

    /** Returns it in milliseconds since 1970. */
    public synchronized long millis() {
        long nowOffsetMillis = TimeUnit.NANOSECONDS.toMillis(offsetNanos.getAsLong());
        if (Math.abs(nowOffsetMillis - offsetMillis) > LEAST_STEP_MILLIS) {
            offsetMillis = nowOffsetMillis;
            bootMillis = offsetMillis - suspendedMillis.getAsLong();
        }
        return bootMillis;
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
