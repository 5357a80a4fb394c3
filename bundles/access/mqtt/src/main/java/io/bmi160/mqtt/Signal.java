package io.bmi160.mqtt;

import java.util.concurrent.TimeUnit;

/** Wakes one thread. A call that comes before the wait is not lost. */
final class Signal {
    private boolean isRaised;

    synchronized void raise() {
        isRaised = true;
        notifyAll();
    }

    /** May return early. */
    synchronized void await(long nanos) throws InterruptedException {
        if (!isRaised) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        isRaised = false;
    }
}
