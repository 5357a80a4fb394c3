package io.bmi160.events.flags;

import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.events.engine.Engine;
import io.bmi160.events.engine.FlagSpec;
import java.util.concurrent.TimeUnit;

/**
 * A condition that lasts, such as high-g. Its flag comes back after each reset, so only the first rise is an event.
 * The condition is over when the flag has stayed away for longer than the engine needs to raise it.
 */
class ConditionDetector extends Detector {
    private static final long SHORTEST_HOLD_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** Whether the condition is taken to hold. */
    boolean active;
    /** The last time at which the flag was known to be up, or its engine started. */
    long releasedNanos;

    private long lastReadNanos;
    private boolean resetWhileAway;

    ConditionDetector(Engine engine, FlagSpec spec) {
        super(engine, spec);
    }

    @Override
    boolean isEvent(InterruptStatus status, boolean starts, boolean wasUp) {
        if (starts || wasUp) {
            releasedNanos = starts ? status.readNanos() : lastReadNanos;
            resetWhileAway = false;
        } else {
            resetWhileAway |= status.followsReset();
        }
        lastReadNanos = status.readNanos();
        if (rose || !up) {
            long awayUntilNanos = up ? status.roseNanos() - status.uncertaintyNanos() : status.readNanos();
            // A reset for another flag may have restarted the engine halfway.
            long restartNanos = restartNanos() * (resetWhileAway ? 2 : 1);
            active &= awayUntilNanos - releasedNanos <= restartNanos + spec.rearmNanos;
        }
        boolean begins = rose && !active;
        if (begins) {
            active = true;
            noteTime(status);
        }
        return begins;
    }

    long restartNanos() {
        return spec.restartNanos();
    }

    /** Resets thin out as the condition ages, since each can cost another engine's event. */
    @Override
    long holdNanos(long longestNanos) {
        return Math.min(longestNanos, Math.max(SHORTEST_HOLD_NANOS, roseNanos - eventNanos));
    }
}
