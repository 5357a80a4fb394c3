package io.bmi160.support.thread;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor.DiscardPolicy;
import org.slf4j.LoggerFactory;

/** Makes threads that cannot keep the JVM alive, since a bus, a disk or a listener may hang on one. */
public final class Daemons {
    private Daemons() {}

    /** Returns a thread that has not been started. A task that is meant to last runs within {@link Restarts}. */
    public static Thread thread(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        if (!Boolean.getBoolean(Restarts.EXIT_ON_ERROR)) {
            // A container's own handler may end its JVM, or print where nobody looks.
            thread.setUncaughtExceptionHandler(Daemons::logDeath);
        }
        return thread;
    }

    /** Returns a factory whose threads all have this name, for a pool, which replaces one that dies. */
    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = thread(task, name);
            thread.setUncaughtExceptionHandler(Daemons::logDeath);
            return thread;
        };
    }

    /** Returns a timer whose one thread starts with its first task. Once shut down, it ignores new tasks. */
    public static ScheduledExecutorService timer(String name) {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, named(name), new DiscardPolicy());
        timer.setRemoveOnCancelPolicy(true);
        return timer;
    }

    private static void logDeath(Thread thread, Throwable failure) {
        LoggerFactory.getLogger(Daemons.class).error("The thread {} has died.", thread.getName(), failure);
    }
}
