package io.bmi160.runtime.delivery;

import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.SensorEventListener;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * One sensor's listeners of one kind, each with a queue and a thread of its own. Thread-safe.
 *
 * @param <L> the kind of listener
 * @param <T> what it is sent
 */
public final class Listeners<L, T> {
    private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Function<L, ListenerThread<T>> threadFor;
    private final long drainOnRemovalNanos;
    private final History<L, T> history;
    private final AtomicLong dropped = new AtomicLong();

    /** Replaced whole, so that the feeder's thread walks it without a lock or an iterator. */
    private volatile List<ListenerThread<T>> threads = Collections.emptyList();

    private volatile boolean closed;

    /** Keeps items for listeners that are not there. Its lock puts each item before or after a listener's coming. */
    interface History<L, T> {
        default void clear() {}

        default void add(T item) {}

        default void catchUp(L listener, Mailbox<T> mailbox) {}

        default void leave(L listener) {}
    }

    private Listeners(Function<L, ListenerThread<T>> threadFor, long drainOnRemovalNanos, History<L, T> history) {
        this.history = history;
        this.threadFor = threadFor;
        this.drainOnRemovalNanos = drainOnRemovalNanos;
    }

    /** Returns an empty set of sample listeners. */
    public static Listeners<SampleListener, Batch> ofSamples(String sensor) {
        return new Listeners<>(
                listener -> new ListenerThread<>(sensor, listener, new BatchQueue(), listener::onSamples),
                0,
                new History<SampleListener, Batch>() {});
    }

    /** Returns an empty set of event listeners. One that is removed gets a moment to take what waits for it. */
    public static Listeners<SensorEventListener, Event> ofEvents(String sensor) {
        return new Listeners<>(
                listener -> new ListenerThread<>(sensor, listener, new EventQueue(), listener::onEvent),
                STOP_NANOS,
                new EventHistory());
    }

    /** Returns an empty set of state listeners. */
    public static Listeners<SensorStateListener, SensorStatus> ofStatus(String sensor) {
        return new Listeners<>(
                listener -> new ListenerThread<>(sensor, listener, new StatusQueue(), listener::onStatus),
                0,
                new StatusQueue.Latest());
    }

    /** Gives a listener everything from now on. Adding it again, or after {@link #close}, does nothing. */
    public synchronized void add(L listener) {
        if (!closed && threads.stream().noneMatch(calls(listener))) {
            ListenerThread<T> added = threadFor.apply(listener);
            added.start();
            List<ListenerThread<T>> grown = new ArrayList<>(threads);
            grown.add(added);
            synchronized (history) {
                history.catchUp(listener, added.queue);
                threads = grown;
            }
        }
    }

    /** Stops calling a listener, and waits a moment for a call that is under way. */
    public void remove(L listener) {
        stop(takeOut(calls(listener), () -> history.leave(listener)), drainOnRemovalNanos);
    }

    /** Gives the listeners a moment to take what waits for them, and then stops them all. */
    public void close() {
        closed = true;
        stop(takeOut(thread -> true, () -> {}), STOP_NANOS);
    }

    /** Forgets what was kept for listeners that come late. */
    public void clearHistory() {
        synchronized (history) {
            history.clear();
        }
    }

    /** Queues an item for each listener. It never waits. */
    public void publish(T item) {
        synchronized (history) {
            history.add(item);
            List<ListenerThread<T>> current = threads;
            for (int i = 0; i < current.size(); i++) {
                int lost = current.get(i).queue.offer(item);
                if (lost > 0) {
                    dropped.addAndGet(lost);
                }
            }
        }
    }

    /** Returns whether every listener has finished with everything, waiting up to a limit for each. */
    public boolean awaitIdle(long timeoutNanos) throws InterruptedException {
        List<ListenerThread<T>> current = threads;
        for (int i = 0; i < current.size(); i++) {
            if (!current.get(i).queue.awaitIdle(timeoutNanos)) {
                return false;
            }
        }
        return true;
    }

    /** Returns how many frames or events slow listeners have lost, summed over the listeners. */
    public long dropped() {
        return dropped.get();
    }

    private synchronized List<ListenerThread<T>> takeOut(Predicate<ListenerThread<T>> leaves, Runnable ifAny) {
        List<ListenerThread<T>> leaving = threads.stream().filter(leaves).collect(Collectors.toList());
        List<ListenerThread<T>> staying =
                threads.stream().filter(leaves.negate()).collect(Collectors.toList());
        synchronized (history) {
            threads = staying;
            if (!leaving.isEmpty()) {
                ifAny.run();
            }
        }
        return leaving;
    }

    private void stop(List<ListenerThread<T>> leaving, long drainNanos) {
        long drainedNanos = System.nanoTime() + drainNanos;
        boolean interrupted = Thread.interrupted();
        for (ListenerThread<T> thread : leaving) {
            try {
                thread.queue.awaitIdle(thread.isCaller() ? 0 : drainedNanos - System.nanoTime());
            } catch (InterruptedException impatient) {
                interrupted = true;
            }
        }
        long stoppedNanos = System.nanoTime() + STOP_NANOS;
        for (ListenerThread<T> thread : leaving) {
            try {
                thread.stop(stoppedNanos);
            } catch (InterruptedException impatient) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two equal listeners are still two, and each wants its own calls.
    private Predicate<ListenerThread<T>> calls(L listener) {
        return thread -> thread.listener == listener;
    }
}
