package io.bmi160.vibration.internal;

import io.bmi160.api.command.CommandException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Hands a monitor's windows to the commands that follow it. Their samples come on other threads, earlier or later. */
final class Followers {
    /** A command whose output is blocked must not fill the heap with spectra. */
    private static final int MOST_WAITING = 32;

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    private final List<Follower> followers = new ArrayList<>();
    private long reachedNanos = Long.MIN_VALUE;
    private boolean closed;

    /** One command's place in the series. */
    final class Follower implements AutoCloseable {
        private final List<Status> waiting = new ArrayList<>();
        private boolean overrun;

        /** Waits until the monitor has had the batch that was read at this time, and returns the new windows. */
        List<Status> upTo(long readNanos) throws CommandException, InterruptedException {
            synchronized (Followers.this) {
                long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
                while (reachedNanos < readNanos && !closed && deadlineNanos - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(Followers.this, deadlineNanos - System.nanoTime());
                }
                if (closed || reachedNanos < readNanos) {
                    throw CommandException.failed(
                            "The vibration monitor has stopped. Check its configuration and the log.");
                }
                if (overrun) {
                    throw CommandException.failed(
                            "The results were read too slowly, so some are missing. Write them to a file.");
                }
                List<Status> taken = new ArrayList<>(waiting);
                waiting.clear();
                return taken;
            }
        }

        @Override
        public void close() {
            synchronized (Followers.this) {
                followers.remove(this);
            }
        }
    }

    synchronized Follower follow() {
        Follower follower = new Follower();
        followers.add(follower);
        return follower;
    }

    synchronized void offer(Status status) {
        for (Follower follower : followers) {
            follower.overrun |= follower.waiting.size() == MOST_WAITING;
            if (!follower.overrun) {
                follower.waiting.add(status);
            }
        }
    }

    synchronized void reached(long readNanos) {
        reachedNanos = readNanos;
        notifyAll();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
