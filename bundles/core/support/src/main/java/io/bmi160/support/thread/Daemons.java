package io.bmi160.support.thread;

import java.util.concurrent.ThreadFactory;

/** Makes threads that cannot keep the JVM alive, since a bus, a disk or a listener may hang on one. */
public final class Daemons {
    private Daemons() {}

    /** Returns a thread that has not been started. */
    public static Thread thread(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Returns a factory whose threads all have this name. */
    public static ThreadFactory named(String name) {
        return task -> thread(task, name);
    }
}
