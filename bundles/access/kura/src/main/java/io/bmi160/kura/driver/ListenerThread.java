package io.bmi160.kura.driver;

import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongUnaryOperator;

/** Steps the listening channels in real time. The thread begins with the first of them. */
final class ListenerThread {
    private static final long PATIENCE_MILLIS = 2000;

    private final Thread thread;
    private final LongUnaryOperator step;
    private final Semaphore wakeUps = new Semaphore(0);
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean closed;

    /** {@code step} takes the nanoseconds since the start, and returns when to call it again. */
    ListenerThread(String name, LongUnaryOperator step) {
        this.step = step;
        thread = Daemons.thread(this::run, name);
    }

    void start() {
        if (started.compareAndSet(false, true)) {
            thread.start();
        }
        wake();
    }

    void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    /** The interrupt frees the thread from a wire graph whose queue is full. */
    void close() throws InterruptedException {
        closed = true;
        wake();
        if (!thread.equals(Thread.currentThread())) {
            thread.join(PATIENCE_MILLIS);
            thread.interrupt();
        }
    }

    private void run() {
        long startNanos = System.nanoTime();
        Restarts.run(() -> stepUntilClosed(startNanos), () -> closed);
    }

    private void stepUntilClosed(long startNanos) {
        while (!closed) {
            long dueNanos = step.applyAsLong(System.nanoTime() - startNanos);
            try {
                boolean unused = wakeUps.tryAcquire(dueNanos - (System.nanoTime() - startNanos), TimeUnit.NANOSECONDS);
            } catch (InterruptedException byListenerOrClose) {
                // Only closing ends the calls.
            }
        }
    }
}
