package io.bmi160.support.thread;

import java.util.concurrent.TimeUnit;

/** Wakes one thread. A call that comes before the wait is not lost. */
public final class Signal {
    private boolean isRaised;

    /** Ends the wait, or else the next one. */
    public synchronized void raise() {
        isRaised = true;
        notifyAll();
    }

    /** May return early. */
    public synchronized void await(long nanos) throws InterruptedException {
        if (!isRaised) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        isRaised = false;
    }
}
