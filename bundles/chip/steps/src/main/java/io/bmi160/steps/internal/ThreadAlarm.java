package io.bmi160.steps.internal;

import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An alarm with a thread of its own. */
final class ThreadAlarm implements Alarm {
    private static final long CLOSE_MILLIS = 2000;

    private final String threadName;
    private final ScheduledThreadPoolExecutor executor =
            new ScheduledThreadPoolExecutor(1, this::newThread, new ThreadPoolExecutor.DiscardPolicy());
    private @Nullable Future<?> waiting;
    private volatile @Nullable Thread thread;

    ThreadAlarm(String threadName) {
        this.threadName = threadName;
        executor.setRemoveOnCancelPolicy(true);
        executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    @Override
    public synchronized void set(long delaySeconds, Runnable task) {
        if (waiting != null) {
            waiting.cancel(false);
        }
        waiting = executor.schedule(() -> Restarts.run(task, executor::isShutdown), delaySeconds, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        executor.shutdown();
        Thread last = thread;
        try {
            if (last != null) {
                last.join(CLOSE_MILLIS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread newThread(Runnable worker) {
        Thread created = Daemons.named(threadName).newThread(worker);
        thread = created;
        return created;
    }
}
