package io.bmi160.benchmarks.hotpath;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A thread that only sleeps, and notes how late it wakes. That is the machine's own share of any latency. */
final class Sleeper {
    private static final long PERIOD_NANOS = 20_000_000;

    private final List<Long> lateNanos = new ArrayList<>();
    private final Thread thread = new Thread(this::sleep, "sleeper");
    private volatile boolean stopped;

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns how late it was each time. */
    List<Long> stop() throws InterruptedException {
        stopped = true;
        thread.join();
        return lateNanos;
    }

    private void sleep() {
        while (!stopped) {
            long dueNanos = System.nanoTime() + PERIOD_NANOS;
            LockSupport.parkNanos(PERIOD_NANOS);
            lateNanos.add(System.nanoTime() - dueNanos);
        }
    }
}
