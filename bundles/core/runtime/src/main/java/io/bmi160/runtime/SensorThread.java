package io.bmi160.runtime;

import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread that steps a sensor's feeder. */
public final class SensorThread {
    private static final Logger LOG = LoggerFactory.getLogger(SensorThread.class);
    /** A transfer can hang in the kernel, and the framework must not hang with it. */
    private static final long MAX_WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long LISTENER_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Sensor sensor;
    private final Thread thread;
    private volatile @Nullable Thread preparer;
    private volatile boolean woken;
    private volatile boolean stopping;
    private long begunSteps;
    private long endedSteps;

    /** Does not start yet. */
    public SensorThread(Sensor sensor) {
        this.sensor = sensor;
        thread = Daemons.thread(this::run, "bmi160-" + sensor.sensor());
        sensor.wakeWith(() -> {
            woken = true;
            LockSupport.unpark(thread);
        });
    }

    /**
     * Returns at once. The preparation may run application code, so it gets a thread of its own, and the sensor waits for
     * it only up to a limit.
     */
    public void startAfter(Runnable preparation) {
        Thread preparing = Daemons.thread(preparation, thread.getName() + "-start");
        preparer = preparing;
        preparing.start();
        thread.start();
    }

    /** Waits, up to a limit, for a whole step. The feeder has then let go of what was taken from it before this call. */
    public void awaitStep() {
        long deadlineNanos = System.nanoTime() + MAX_WAIT_NANOS;
        long wanted;
        synchronized (this) {
            // The first step has nothing to let go of.
            wanted = begunSteps == 0 ? 0 : begunSteps + 1;
        }
        sensor.wake();
        synchronized (this) {
            try {
                while (endedSteps < wanted && deadlineNanos - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Stops the sensor, and waits for that up to a limit. */
    public void stop() {
        stopping = true;
        sensor.wake();
        awaitEnd(thread);
        if (thread.isAlive()) {
            LOG.warn("{}: the bus is still busy. It will be closed when its transfer ends.", sensor.sensor());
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
            endStep(Long.MAX_VALUE);
        }
    }

    private void stepUntilStopped() {
        while (!stopping) {
            woken = false;
            long step = beginStep();
            long dueNanos = sensor.step();
            endStep(step);
            pause(dueNanos);
        }
    }

    private synchronized long beginStep() {
        return ++begunSteps;
    }

    private synchronized void endStep(long step) {
        endedSteps = step;
        notifyAll();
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
            // Those for events come last, because the others may send events.
            return sensor.sampleListeners.awaitIdle(LISTENER_WAIT_NANOS)
                    && sensor.stateListeners.awaitIdle(LISTENER_WAIT_NANOS)
                    && sensor.eventListeners.awaitIdle(LISTENER_WAIT_NANOS);
        } catch (InterruptedException interrupted) {
            return false;
        }
    }
}
