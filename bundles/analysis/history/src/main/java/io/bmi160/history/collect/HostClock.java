package io.bmi160.history.collect;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.bus.BusClock;
import io.bmi160.kit.result.BootTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** The host's real clock. */
public final class HostClock implements Clock {
    private final BootTime bootTime = new BootTime();
    private final String boot = readBootId();

    /** Returns whether a batch was made on this clock, and not in virtual time. */
    public static boolean made(SampleBatch batch) {
        BusClock host = BusClock.system();
        return isNear(batch.readNanos())
                && Math.abs(batch.wallOffsetNanos() - host.wallOffsetNanos()) < TimeUnit.SECONDS.toNanos(2);
    }

    /** Returns whether a monotonic time could be a recent one of this clock. */
    public static boolean isNear(long nanos) {
        return Math.abs(nanos - System.nanoTime()) < TimeUnit.SECONDS.toNanos(10);
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public long wallOffsetNanos() {
        return BusClock.system().wallOffsetNanos();
    }

    @Override
    public long bootMillis() {
        return bootTime.millis();
    }

    @Override
    public String boot() {
        return boot;
    }

    private static String readBootId() {
        try {
            return String.join("", Files.readAllLines(Paths.get("/proc/sys/kernel/random/boot_id")));
        } catch (IOException notLinux) {
            return UUID.randomUUID().toString();
        }
    }
}
