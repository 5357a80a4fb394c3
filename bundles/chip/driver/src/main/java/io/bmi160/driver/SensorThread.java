package io.bmi160.driver;

import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread that talks to a chip. */
final class SensorThread {
    private static final Logger LOG = LoggerFactory.getLogger(SensorThread.class);
    /** A transfer can hang in the kernel, and the framework must not hang with it. */
    private static final long MAX_WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long LISTENER_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Sensor sensor;
    private final Thread thread;
    private final Object stepped = new Object();
    private volatile @Nullable Thread preparer;
    private volatile boolean woken;
    private volatile boolean stopping;

    SensorThread(Sensor sensor) {
        this.sensor = sensor;
        thread = Daemons.thread(this::run, "bmi160-" + sensor.sensor());
        sensor.wakeWith(this::wake);
    }

    Sensor sensor() {
        return sensor;
    }

    /**
     * Returns at once. The preparation may run application code, so it gets a thread of its own, and the sensor waits for
     * it only up to a limit.
     */
    void startAfter(Runnable preparation) {
        Thread preparing = Daemons.thread(preparation, thread.getName() + "-start");
        preparer = preparing;
        preparing.start();
        thread.start();
    }

    /** Makes the sensor look at its settings and its bus now. */
    void wake() {
        woken = true;
        sensor.wake();
        LockSupport.unpark(thread);
    }

    /** Waits, up to a limit, until the sensor has let go of a bus, lines or a feature that were taken from it. */
    void awaitRelease(Object service) {
        long deadlineNanos = System.nanoTime() + MAX_WAIT_NANOS;
        synchronized (stepped) {
            try {
                while (sensor.uses(service) && deadlineNanos - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(stepped, deadlineNanos - System.nanoTime());
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Stops the sensor and then its listeners, waiting up to a limit for each. {@code lastCall} comes before those for events. */
    void stop(Runnable lastCall) {
        stopping = true;
        sensor.jobs().close();
        wake();
        awaitEnd(thread);
        if (thread.isAlive()) {
            LOG.warn("{}: the bus is still busy. It will be closed when its transfer ends.", sensor.sensor());
        }
        sensor.listeners().close();
        try {
            lastCall.run();
        } finally {
            sensor.eventListeners().close();
        }
    }

    private static void awaitEnd(@Nullable Thread other) {
        try {
            if (other != null) {
                TimeUnit.NANOSECONDS.timedJoin(other, MAX_WAIT_NANOS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            awaitEnd(preparer);
            // Even the handling of a fault can fail while the heap is full.
            Restarts.run(this::stepUntilStopped, () -> stopping);
        } finally {
            sensor.stop();
            announceStep();
        }
    }

    private void stepUntilStopped() {
        while (!stopping) {
            woken = false;
            long dueNanos = sensor.step();
            announceStep();
            pause(dueNanos);
        }
    }

    private void announceStep() {
        synchronized (stepped) {
            stepped.notifyAll();
        }
    }

    private void pause(long dueNanos) {
        // A wait within the step may have used up the permit of a wake-up, hence the flag.
        if ((!sensor.clock().isVirtual() || listenersAreIdle()) && !woken && !stopping) {
            sensor.await(dueNanos);
        }
        // Only stop() ends this thread, and a flag left standing would make every wait return at once.
        Thread.interrupted();
    }

    private boolean listenersAreIdle() {
        try {
            // In this order, because a listener for samples may send events.
            return sensor.listeners().awaitIdle(LISTENER_WAIT_NANOS)
                    && sensor.eventListeners().awaitIdle(LISTENER_WAIT_NANOS);
        } catch (InterruptedException interrupted) {
            return false;
        }
    }
}
