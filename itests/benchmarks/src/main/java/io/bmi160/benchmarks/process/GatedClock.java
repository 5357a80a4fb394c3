package io.bmi160.benchmarks.process;

import io.bmi160.api.bus.BusClock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/** Virtual time that the chip's thread may advance only as far as another thread allows. */
final class GatedClock implements BusClock {
    private static final long STUCK_NANOS = TimeUnit.MINUTES.toNanos(2);

    private volatile long nowNanos;
    private volatile long gateNanos;
    private volatile long wallOffsetNanos = Instant.now().getEpochSecond() * 1_000_000_000;

    /** Returns when so much time has passed, and holds it there. */
    synchronized void run(Duration duration) throws InterruptedException {
        gateNanos = nowNanos + duration.toNanos();
        notifyAll();
        long deadlineNanos = System.nanoTime() + STUCK_NANOS;
        while (nowNanos < gateNanos) {
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new IllegalStateException("The driver has stopped at " + Duration.ofNanos(nowNanos));
            }
            wait(1000);
        }
    }

    /** Lets time run until the next {@link #run}, for work that waits for the chip's thread. */
    synchronized void release() {
        gateNanos = Long.MAX_VALUE;
        notifyAll();
    }

    synchronized void stepWallClock(Duration step) {
        wallOffsetNanos += step.toNanos();
    }

    @Override
    public long nanoTime() {
        return nowNanos;
    }

    @Override
    public long wallOffsetNanos() {
        return wallOffsetNanos;
    }

    @Override
    public synchronized void parkUntil(long deadlineNanos) {
        try {
            while (deadlineNanos > gateNanos) {
                nowNanos = Math.max(nowNanos, gateNanos);
                notifyAll();
                wait();
            }
            nowNanos = Math.max(nowNanos, deadlineNanos);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isVirtual() {
        return true;
    }
}
