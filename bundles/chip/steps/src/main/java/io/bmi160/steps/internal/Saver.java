package io.bmi160.steps.internal;

import io.bmi160.support.state.StateDirectory;

/** Decides when the total is written: one interval after a new step, never while nothing changes, and at the end. */
final class Saver {
    private static final int LONGEST_RETRY_SECONDS = 60;

    private final Tally tally;
    private final StateDirectory state;
    private final Alarm alarm;
    private int intervalSeconds;
    private boolean waiting;
    private volatile boolean hasTriedDisk;

    Saver(Tally tally, StateDirectory state, Alarm alarm, int intervalSeconds) {
        this.tally = tally;
        this.state = state;
        this.alarm = alarm;
        this.intervalSeconds = intervalSeconds;
    }

    synchronized void setInterval(int seconds) {
        // A longer one begins with the next save, so that changes cannot put this one off for ever.
        waiting &= seconds >= intervalSeconds;
        intervalSeconds = seconds;
        planIfNeeded();
    }

    /** Never waits, so the chip's thread may call it. */
    synchronized void planIfNeeded() {
        if (!waiting && isNeeded()) {
            waiting = true;
            alarm.set(
                    tally.hasDiskProblem() ? Math.min(intervalSeconds, LONGEST_RETRY_SECONDS) : intervalSeconds,
                    this::saveAndPlan);
        }
    }

    /** Saves now if that has never been tried, so that a short command learns of a bad disk while it can still fail. */
    void tryDiskOnce() {
        if (!hasTriedDisk) {
            saveIfNeeded();
        }
    }

    void close() {
        alarm.close();
        saveIfNeeded();
    }

    private void saveAndPlan() {
        saveIfNeeded();
        synchronized (this) {
            waiting = false;
            planIfNeeded();
        }
    }

    private void saveIfNeeded() {
        if (isNeeded()) {
            hasTriedDisk = true;
            tally.save();
        }
    }

    private boolean isNeeded() {
        return state.savesByItself() && (tally.unsaved() > 0 || tally.hasDiskProblem());
    }
}
