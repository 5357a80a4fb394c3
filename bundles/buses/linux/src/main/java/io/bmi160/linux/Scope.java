package io.bmi160.linux;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/**
 * The descriptors and the memory of one connection. They are touched only between {@link #enter()} and {@link #leave()},
 * and released only when nobody is in between, so no call can meet a reused descriptor or freed memory.
 */
public final class Scope implements AutoCloseable {
    /** A transfer can hang in the kernel, and whoever closes must not hang with it. */
    private static final long MAX_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Kernel kernel;
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private Runnable endWaits = () -> {};
    private int users;
    private boolean closed;

    /** Starts empty. */
    public Scope(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Returns the system calls. */
    public Kernel kernel() {
        return kernel;
    }

    /** Returns memory that is freed with this scope. */
    public Block allocate(int bytes) {
        Block block = kernel.allocate(bytes);
        onRelease(() -> kernel.free(block));
        return block;
    }

    /** Returns the descriptor, which is closed with this scope. */
    public int own(int descriptor) {
        onRelease(() -> kernel.close(descriptor));
        return descriptor;
    }

    /** Adds a step to the release. The last one added runs first. */
    public synchronized void onRelease(Runnable step) {
        releases.push(step);
    }

    /** Sets how closing makes a thread that waits in the kernel leave. */
    public synchronized void endWaitsWith(Runnable wake) {
        endWaits = wake;
    }

    /** Makes a request again if a signal interrupts it. Not for transfers, which the chip may have seen. */
    public int ask(int descriptor, int request, long argument) {
        int result;
        do {
            result = kernel.ioctl(descriptor, request, argument);
        } while (Errno.EINTR.is(result));
        return result;
    }

    /** Returns false if the scope is closed. Otherwise {@link #leave()} must follow. */
    public synchronized boolean enter() {
        if (!closed) {
            users++;
        }
        return !closed;
    }

    /** Ends a use, and releases everything if the scope was closed meanwhile. */
    public synchronized void leave() {
        users--;
        releaseIfDue();
    }

    /** Returns whether the scope is closed. */
    public synchronized boolean isClosed() {
        return closed;
    }

    /** Closes from between {@link #enter()} and {@link #leave()}. */
    public synchronized void abandon() {
        closed = true;
    }

    /** Releases everything. If a call is under way, this waits for it up to a limit, and its thread does the release. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        endWaits.run();
        releaseIfDue();
        long deadlineNanos = System.nanoTime() + MAX_WAIT_NANOS;
        try {
            while (users > 0 && deadlineNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void releaseIfDue() {
        if (closed && users == 0) {
            while (!releases.isEmpty()) {
                releases.pop().run();
            }
            notifyAll();
        }
    }
}
