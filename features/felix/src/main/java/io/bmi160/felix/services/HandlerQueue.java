package io.bmi160.felix.services;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The events that wait for one handler, and a thread for as long as some come. A full queue loses its oldest. */
final class HandlerQueue {
    private static final Logger LOG = LoggerFactory.getLogger(HandlerQueue.class);
    /** A vibration result takes some kilobytes, and the heap may be 16 MB. */
    private static final int MAX_EVENTS = 256;

    private static final long IDLE_SECONDS = 60;
    private static final long CLOSE_SECONDS = 2;
    private static final long VIRTUAL_TIME_PATIENCE_SECONDS = 30;

    private final BundleContext context;
    private final ServiceReference<EventHandler> reference;
    private final boolean isVirtualTime;
    private final String name;
    private final ThreadPoolExecutor executor;
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong exceptions = new AtomicLong();
    private volatile @Nullable Thread thread;
    private volatile boolean isStuck;

    HandlerQueue(BundleContext context, ServiceReference<EventHandler> reference, boolean isVirtualTime) {
        this.context = context;
        this.reference = reference;
        this.isVirtualTime = isVirtualTime;
        Object component = reference.getProperty("component.name");
        name = "The event handler " + (component == null ? "" : component + " ") + "in "
                + reference.getBundle().getLocation();
        executor = new ThreadPoolExecutor(
                1, 1, IDLE_SECONDS, SECONDS, new ArrayBlockingQueue<>(MAX_EVENTS), this::newThread, this::dropOldest);
        executor.allowCoreThreadTimeOut(true);
    }

    void post(Event event) {
        Future<?> delivery = executor.submit(() -> deliver(event));
        if (isVirtualTime && !isStuck && !executor.isShutdown() && !isCaller()) {
            try {
                delivery.get(VIRTUAL_TIME_PATIENCE_SECONDS, SECONDS);
            } catch (TimeoutException | ExecutionException stuck) {
                isStuck = true;
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Gives the handler a moment to take what waits for it. */
    void close() {
        executor.shutdown();
        try {
            executor.awaitTermination(isCaller() ? 0 : CLOSE_SECONDS, SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        while (executor.getQueue().poll() != null) {
            dropped.incrementAndGet();
        }
        reportDropped();
    }

    /** The framework keeps the service until it is unregistered, however often it is asked for. */
    private void deliver(Event event) {
        try {
            EventHandler handler = context.getService(reference);
            if (handler != null) {
                handler.handleEvent(event);
            }
        } catch (Throwable thrown) {
            // A broken handler throws at every call, so the log gets the first, second, fourth and so on.
            long count = exceptions.incrementAndGet();
            if (Long.bitCount(count) == 1) {
                LOG.warn("{} threw exception number {}. The calls go on.", name, count, thrown);
            }
        }
        isStuck = false;
        if (executor.getQueue().isEmpty()) {
            reportDropped();
        }
    }

    private void dropOldest(Runnable delivery, ThreadPoolExecutor full) {
        if (!full.isShutdown()) {
            if (full.getQueue().poll() != null && dropped.incrementAndGet() == 1) {
                LOG.warn(
                        "{} is {} events behind, and loses the oldest. Let it return sooner, or take fewer topics.",
                        name,
                        MAX_EVENTS);
            }
            full.execute(delivery);
        }
    }

    private void reportDropped() {
        long count = dropped.getAndSet(0);
        if (count > 0) {
            LOG.warn("{} has lost {} events.", name, count);
        }
    }

    private boolean isCaller() {
        return Thread.currentThread().equals(thread);
    }

    private Thread newThread(Runnable work) {
        Thread created = new Thread(work, "bmi160-event-handler");
        created.setDaemon(true);
        thread = created;
        return created;
    }
}
