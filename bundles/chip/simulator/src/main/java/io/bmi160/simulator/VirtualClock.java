package io.bmi160.simulator;

import io.bmi160.api.bus.BusClock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Time that passes only when someone waits for it. Monotonic time and wall time both start at 0. Thread-safe. */
public final class VirtualClock implements BusClock {
    private final AtomicLong nowNanos = new AtomicLong();
    private final AtomicLong wallOffsetNanos = new AtomicLong();

    /** Lets time pass. */
    public void advance(Duration duration) {
        if (duration.isNegative()) {
            throw new IllegalArgumentException(
                    "Monotonic time cannot go back by " + duration.negated() + ": use stepWallClock for wall time");
        }
        nowNanos.addAndGet(duration.toNanos());
    }

    /** Sets the wall clock forward or back, as NTP does. Monotonic time is not affected. */
    public void stepWallClock(Duration step) {
        wallOffsetNanos.addAndGet(step.toNanos());
    }

    @Override
    public long nanoTime() {
        return nowNanos.get();
    }

    @Override
    public long wallOffsetNanos() {
        return wallOffsetNanos.get();
    }

    @Override
    public void parkUntil(long deadlineNanos) {
        nowNanos.accumulateAndGet(deadlineNanos, Math::max);
    }

    @Override
    public boolean isVirtual() {
        return true;
    }
}
