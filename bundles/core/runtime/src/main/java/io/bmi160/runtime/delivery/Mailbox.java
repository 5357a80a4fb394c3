package io.bmi160.runtime.delivery;

import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What waits for one listener. It never makes the feeder's thread wait: when full, it drops the oldest.
 *
 * @param <T> batches, events or status changes
 */
abstract class Mailbox<T> {
    final ArrayDeque<T> waiting = new ArrayDeque<>();
    private boolean inCall;
    private boolean closed;

    /** Queues an item, and returns how much had to make room for it. */
    final synchronized int offer(T item) {
        int dropped = closed ? 0 : add(item);
        notifyAll();
        return dropped;
    }

    /** Waits for the next item, which must be given back. Returns null once the mailbox is closed and empty. */
    final synchronized @Nullable T take() throws InterruptedException {
        while (waiting.isEmpty() && !closed) {
            wait();
        }
        inCall = !waiting.isEmpty();
        return inCall ? removeOldest() : null;
    }

    final synchronized void giveBack(T item) {
        inCall = false;
        recycle(item);
        notifyAll();
    }

    /** Returns whether the listener has finished with every item, waiting for that up to a limit. */
    final synchronized boolean awaitIdle(long timeoutNanos) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + timeoutNanos;
        for (long leftNanos = timeoutNanos; isBusy() && leftNanos > 0; leftNanos = deadlineNanos - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
        }
        return !isBusy();
    }

    /** Takes no more items, and forgets those that wait. */
    final synchronized void close() {
        closed = true;
        waiting.clear();
        notifyAll();
    }

    /** Adds an item within the mailbox's limits, and returns how much was dropped. */
    abstract int add(T item);

    T removeOldest() {
        return waiting.removeFirst();
    }

    void recycle(T item) {}

    private boolean isBusy() {
        return !closed && (inCall || !waiting.isEmpty());
    }
}
