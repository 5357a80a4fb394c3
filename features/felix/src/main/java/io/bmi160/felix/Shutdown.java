package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends the process: when the run is over, on SIGINT, SIGTERM or SIGHUP, and when a thread has died. The last two interrupt
 * the command, so that the parts stop and save their state as they always do.
 */
@SuppressWarnings("UnnecessaryLambda") // Making one takes memory, which may be gone when it is needed.
final class Shutdown {
    /** What a signal may interrupt. The framework takes that badly while it starts or stops. */
    interface Task<T> {
        T run() throws CommandException, IOException, InterruptedException;
    }

    private static final long SAVE_AFTER_SECONDS = 2;
    private static final long COMMAND_SECONDS = 10;
    private static final long GRACE_SECONDS = 30;

    private final byte[] outOfMemory =
            "error: java.lang.OutOfMemoryError, so the process ends. Give Java more memory with -Xmx.\n"
                    .getBytes(UTF_8);
    private final BooleanSupplier isRequested = () -> this.requested;
    private final BooleanSupplier isTaskOver = () -> this.taskThread == null;
    private final BooleanSupplier isFinished = () -> this.finished;
    private final Thread watchdog = new Thread(this::watch, "bmi160-watchdog");

    private final StandardConsole console;
    private volatile Runnable stopParts = () -> {};
    private volatile int exitStatus = Command.FAILED;
    private volatile boolean failed;
    private volatile boolean partsAreStopping;
    private boolean requested;
    private boolean finished;
    private @Nullable Thread taskThread;

    Shutdown(StandardConsole console) {
        this.console = console;
    }

    void install() {
        watchdog.setDaemon(true);
        watchdog.start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::onSignal, "bmi160-shutdown"));
        Thread.setDefaultUncaughtExceptionHandler(this::fail);
        // Tells the bundles to leave a dead thread to this handler, which they must not do in a container.
        System.setProperty("io.bmi160.exit.on.error", "true");
    }

    /** Says how to have the state saved beside a command that does not heed its interrupt. */
    void stopPartsWith(Runnable stop) {
        stopParts = stop;
    }

    /** From here on a thread that trips over a stopped bundle is reported, but does not undo the command's success. */
    void notePartsAreStopping() {
        partsAreStopping = true;
    }

    <T> T interruptibly(Task<T> task) throws CommandException, IOException, InterruptedException {
        synchronized (this) {
            if (requested) {
                throw new InterruptedException();
            }
            taskThread = Thread.currentThread();
        }
        try {
            return task.run();
        } finally {
            synchronized (this) {
                taskThread = null;
                Thread.interrupted();
                notifyAll();
            }
        }
    }

    /** Says why a thread has died, and ends the run. Without that thread it would only look healthy. */
    void fail(Thread thread, Throwable failure) {
        if (failure instanceof Error || !partsAreStopping) {
            failed = true;
        }
        try {
            if (failure instanceof OutOfMemoryError) {
                console.writeNotes(outOfMemory);
            }
            console.writeNotes("error: The thread " + thread.getName() + " died of " + failure + ".\n");
            failure.printStackTrace(System.err);
        } catch (OutOfMemoryError stillFull) {
            // The first line has said what matters.
        } finally {
            request();
        }
    }

    void exit(int status) {
        exitStatus = status;
        console.flush();
        synchronized (this) {
            finished = true;
            notifyAll();
        }
        System.exit(status());
    }

    private int status() {
        return failed ? Command.FAILED : exitStatus;
    }

    private synchronized void request() {
        if (!requested) {
            requested = true;
            notifyAll();
            console.stopWaiting();
            if (taskThread != null) {
                taskThread.interrupt();
            }
        }
    }

    private void onSignal() {
        synchronized (this) {
            if (finished) {
                return;
            }
            request();
        }
        try {
            watchdog.join();
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    private void watch() {
        try {
            await(isRequested, Long.MAX_VALUE);
            if (!await(isTaskOver, SAVE_AFTER_SECONDS)) {
                stopParts.run();
            }
            if (!await(isTaskOver, COMMAND_SECONDS) || !await(isFinished, GRACE_SECONDS)) {
                console.writeNotes("error: The command did not stop, so the process ends without it.\n");
                console.flush();
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        } finally {
            // The only way to choose the exit status once a signal has begun the shutdown.
            Runtime.getRuntime().halt(status());
        }
    }

    private synchronized boolean await(BooleanSupplier condition, long seconds) throws InterruptedException {
        long startNanos = System.nanoTime();
        while (!condition.getAsBoolean()) {
            long leftNanos = TimeUnit.SECONDS.toNanos(seconds) - (System.nanoTime() - startNanos);
            if (leftNanos <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
        }
        return true;
    }
}
