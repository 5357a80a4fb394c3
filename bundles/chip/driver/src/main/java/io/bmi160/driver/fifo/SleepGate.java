package io.bmi160.driver.fifo;

import io.bmi160.api.LossCause;
import io.bmi160.driver.time.SensorClock;

/**
 * Follows a gyroscope that the chip sends to sleep and wakes by itself, of which the FIFO says nothing. Each waking is
 * a new {@link Track}. Its samples can be numbered only if they are one unbroken run, and that is certain only within a
 * time too short for the gyroscope to have started up in.
 */
public final class SleepGate {
    /** A little under the datasheet's typical times, which are all that it gives. */
    private static final long FROM_SUSPEND_NANOS = 50_000_000;

    private static final long FROM_FAST_STARTUP_NANOS = 9_000_000;

    final boolean fastStartup;
    private final long startUpTicks;
    private boolean asleep;
    private int heldAtSleep;

    SleepGate(boolean fastStartup) {
        this.fastStartup = fastStartup;
        startUpTicks = (long) (startUpNanos(fastStartup) / SensorClock.NOMINAL_TICK_NANOS);
    }

    /** Returns how often the FIFO must be read for no sample to be in doubt. */
    public static long pollNanos(boolean fastStartup) {
        return startUpNanos(fastStartup) * 2 / 5;
    }

    /** Ends a track that has fallen short of an anchor, and drops what cannot be numbered. */
    void review(Track track, long anchor, boolean interrupted) {
        if (asleep && track.held() > heldAtSleep) {
            track.dropHeld(LossCause.UNCERTAIN);
            heldAtSleep = 0;
        }
        if (track.isStopped()) {
            return;
        }
        boolean fellShort = !interrupted && track.fallsShortOf(anchor);
        if ((fellShort || (!interrupted && track.hasNewFirstRun())) && anchor - track.certainUpTo() >= startUpTicks) {
            track.dropHeld(LossCause.UNCERTAIN);
        }
        if (fellShort || interrupted) {
            asleep = true;
            heldAtSleep = track.held();
            track.stop(anchor);
        }
    }

    /** Returns whether the track that has just ended was ended here, so that another must wait for the next waking. */
    boolean takeSleep() {
        boolean was = asleep;
        asleep = false;
        return was;
    }

    private static long startUpNanos(boolean fastStartup) {
        return fastStartup ? FROM_FAST_STARTUP_NANOS : FROM_SUSPEND_NANOS;
    }
}
