package io.bmi160.kura.timer;

import io.bmi160.support.thread.Daemons;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;

/** Makes the timers of this bundle's parts. */
public final class Timers {
    private Timers() {}

    /** Returns a timer whose one thread starts with its first task. Once shut down, it ignores new tasks. */
    public static ScheduledExecutorService named(String threadName) {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Daemons.named(threadName));
        timer.setRemoveOnCancelPolicy(true);
        timer.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
        return timer;
    }
}
