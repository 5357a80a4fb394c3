package io.bmi160.web;

import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets only half of the server's threads wait for the disk, so that one that hangs leaves the alarms and metrics served. */
final class DiskTurns {
    static final int AT_ONCE = Workers.THREADS / 2;
    private static final long WAIT_MILLIS = 1500;

    private final Semaphore turns = new Semaphore(AT_ONCE);
    /** Once a request has waited in vain, the next ones do not spend a thread on waiting. */
    private volatile boolean isStuck;

    Reply.Text read(Supplier<Reply.Text> query) throws Refusal, InterruptedIOException {
        try {
            if (!turns.tryAcquire(isStuck ? 0 : WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                isStuck = true;
                throw new Refusal(Refusal.UNAVAILABLE, "The gateway's disk is slow to answer. Check it if this lasts.");
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The server stops");
        }
        try {
            return query.get();
        } finally {
            isStuck = false;
            turns.release();
        }
    }
}
