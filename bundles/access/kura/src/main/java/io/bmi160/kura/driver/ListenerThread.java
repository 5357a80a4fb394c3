package io.bmi160.kura.driver;

import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import io.bmi160.support.thread.Signal;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongUnaryOperator;

/** Steps the listening channels in real time. The thread begins with the first of them. */
final class ListenerThread {
    private static final long TIMEOUT_MILLIS = 2000;

    private final Thread thread;
    private final LongUnaryOperator step;
    private final Signal signal = new Signal();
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
        signal.raise();
    }

    /** The interrupt frees the thread from a wire graph whose queue is full. */
    void close() throws InterruptedException {
        closed = true;
        wake();
        if (!thread.equals(Thread.currentThread())) {
            thread.join(TIMEOUT_MILLIS);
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
                signal.await(dueNanos - (System.nanoTime() - startNanos));
            } catch (InterruptedException byListenerOrClose) {
                // Only closing ends the calls.
            }
        }
    }
}
