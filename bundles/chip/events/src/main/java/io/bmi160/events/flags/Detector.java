package io.bmi160.events.flags;

import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.events.engine.Engine;
import io.bmi160.events.engine.FlagSpec;

/** Follows one engine from one read of the flags to the next. By itself it suits a short event, such as a tap: each rise is one. */
class Detector {
    final Engine engine;
    FlagSpec spec;

    /** Whether the flag was up at the newest read. */
    boolean up;
    /** Whether it was raised since the read before. */
    boolean rose;
    /** When it was raised last. */
    long roseNanos;
    /** When the newest event happened. */
    long eventNanos;
    /** How far that time may be off. */
    long uncertaintyNanos;

    private boolean hasRead;
    private boolean hasJudged;

    Detector(Engine engine, FlagSpec spec) {
        this.engine = engine;
        this.spec = spec;
    }

    /** Takes a read, and returns whether there is an event. */
    final boolean update(InterruptStatus status) {
        boolean starts = status.isFirst() || !hasJudged;
        boolean wasUp = up;
        // A flag from before the engine was enabled is the step counter's, or that of the other engine of a pair.
        boolean stale = !hasRead && !status.isFirst();
        hasRead = true;
        up = engine.isUp(status.flags());
        rose = up && (!wasUp || status.followsReset() || status.isFirst());
        roseNanos = rose ? status.roseNanos() : roseNanos;
        hasJudged = !stale;
        return !stale && isEvent(status, starts, wasUp);
    }

    /**
     * Judges a read, and notes the time of its event.
     *
     * @param starts whether the engine has just been started, so that its timers begin anew
     */
    boolean isEvent(InterruptStatus status, boolean starts, boolean wasUp) {
        if (rose) {
            noteTime(status);
        }
        return rose;
    }

    /** Returns how long the flag, which is up, should stay latched after it rose; at most the given time. */
    long holdNanos(long longestNanos) {
        return 0;
    }

    /** Another engine has had an event. */
    void onMotion() {}

    final void noteTime(InterruptStatus status) {
        eventNanos = status.roseNanos();
        uncertaintyNanos = status.uncertaintyNanos();
    }
}
