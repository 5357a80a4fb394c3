package io.bmi160.support.thread;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a thread's work going through failures that nobody foresaw, since a container's JVM is not ours to end. */
public final class Restarts {
    /** The runnable jar sets this. It ends when a thread dies, and only a new JVM cures every {@link Error}. */
    static final String EXIT_ON_ERROR = "io.bmi160.exit.on.error";

    private static final Logger LOG = LoggerFactory.getLogger(Restarts.class);
    private static final long SHORTEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LONGEST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private Restarts() {}

    /** Runs {@code work}, and again whenever it throws, until it returns or its owner is stopping. */
    public static void run(Runnable work, BooleanSupplier isStopping) {
        boolean exitsOnError = Boolean.getBoolean(EXIT_ON_ERROR);
        long pauseNanos = 0;
        long failures = 0;
        do {
            long startNanos = System.nanoTime();
            try {
                work.run();
                return;
            } catch (Throwable failure) {
                if (exitsOnError && failure instanceof Error) {
                    throw failure;
                }
                log(failure, ++failures);
            }
            boolean wasSteady = System.nanoTime() - startNanos > LONGEST_PAUSE_NANOS;
            pauseNanos = wasSteady ? 0 : Math.min(2 * pauseNanos + SHORTEST_PAUSE_NANOS, LONGEST_PAUSE_NANOS);
            pause(pauseNanos, isStopping);
        } while (!isStopping.getAsBoolean());
    }

    /** The log gets the first failure, the second, the fourth and so on. */
    private static void log(Throwable failure, long number) {
        try {
            if (Long.bitCount(number) == 1) {
                LOG.error(
                        "The thread {} met unexpected failure number {}. It starts again.",
                        Thread.currentThread().getName(),
                        number,
                        failure);
            }
        } catch (Throwable unlogged) {
            // The heap may still be full, and the work matters more than the line.
        }
    }

    private static void pause(long nanos, BooleanSupplier isStopping) {
        long endNanos = System.nanoTime() + nanos;
        while (endNanos - System.nanoTime() > 0 && !isStopping.getAsBoolean()) {
            // A flag left standing would make every wait return at once.
            Thread.interrupted();
            LockSupport.parkNanos(SHORTEST_PAUSE_NANOS);
        }
    }
}
