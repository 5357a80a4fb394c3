package io.bmi160.runtime.host;

import io.bmi160.support.thread.Daemons;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Does, in order, what the feeder's thread must not wait for, such as writing to the disk. It has no thread while idle. */
final class BackgroundTasks implements Executor {
    private static final int MAX_WAITING = 256;
    private static final long IDLE_MILLIS = 100;
    private static final long FINISH_MILLIS = 2000;

    private final ThreadPoolExecutor executor = new ThreadPoolExecutor(
            0,
            1,
            IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new LinkedBlockingQueue<>(MAX_WAITING),
            this::newThread,
            new ThreadPoolExecutor.DiscardOldestPolicy());
    private volatile @Nullable Thread newest;

    @Override
    public void execute(Runnable task) {
        executor.execute(task);
    }

    /** Takes no more, and waits up to a limit for those that are left. */
    void finish() {
        executor.shutdown();
        try {
            Thread last = executor.awaitTermination(FINISH_MILLIS, TimeUnit.MILLISECONDS) ? newest : null;
            if (last != null) {
                // A pool counts as terminated a moment before its thread has ended.
                last.join(FINISH_MILLIS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread newThread(Runnable worker) {
        Thread thread = Daemons.named("bmi160-background").newThread(worker);
        newest = thread;
        return thread;
    }
}
