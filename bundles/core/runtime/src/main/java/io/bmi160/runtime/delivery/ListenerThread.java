package io.bmi160.runtime.delivery;

import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls one listener with what one sensor sends.
 *
 * @param <T> batches, events or status changes
 */
final class ListenerThread<T> {
    private static final Logger LOG = LoggerFactory.getLogger(ListenerThread.class);

    final Object listener;
    final Mailbox<T> queue;
    private final Consumer<T> call;
    private final String sensor;
    private final Thread thread;
    private final Object callLock;
    private volatile boolean stopped;
    private long exceptions;

    ListenerThread(String sensor, Object listener, Mailbox<T> queue, Consumer<T> call) {
        this.queue = queue;
        this.call = call;
        this.sensor = sensor;
        this.listener = listener;
        callLock = CallLocks.acquire(listener);
        thread = Daemons.thread(this::run, "bmi160-" + sensor + "-listener");
    }

    void start() {
        thread.start();
    }

    /** Makes no further call, and gives one that is under way until a deadline before it is interrupted. */
    void stop(long deadlineNanos) throws InterruptedException {
        stopped = true;
        queue.close();
        if (!isCaller()) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
            thread.interrupt();
        }
    }

    /** A listener may unregister itself from within its call, and must not wait for itself then, at any of its sensors. */
    boolean isCaller() {
        return Thread.holdsLock(callLock);
    }

    private void run() {
        try {
            Restarts.run(this::deliverUntilStopped, () -> stopped);
        } finally {
            CallLocks.release(listener);
        }
    }

    private void deliverUntilStopped() {
        while (!stopped) {
            deliverNext();
        }
    }

    private void deliverNext() {
        try {
            T item = queue.take();
            if (item != null) {
                try {
                    synchronized (callLock) {
                        call(item);
                    }
                } finally {
                    queue.giveBack(item);
                }
            }
        } catch (InterruptedException interrupted) {
            // Either we were stopped, which the loop sees, or the listener left its own interrupt behind.
            LOG.trace("{}: listener thread interrupted", sensor, interrupted);
        }
    }

    private void call(T item) {
        try {
            if (!stopped) {
                call.accept(item);
            }
        } catch (Throwable thrown) {
            // A broken listener throws at every call, so the log gets the first, second, fourth and so on.
            if (Long.bitCount(++exceptions) == 1) {
                LOG.warn(
                        "{}: listener {} threw exception number {}. The calls go on.",
                        sensor,
                        listener.getClass().getName(),
                        exceptions,
                        thrown);
            }
        }
    }
}
