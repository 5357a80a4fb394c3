package io.bmi160.events.flags;

import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.events.engine.Engine;
import io.bmi160.events.engine.FlagSpec;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Orientation or flat. Their flags may be too short to see, so an event is a change of the value that the chip shows
 * beside them. The value that an engine finds when it starts is no change.
 */
final class PoseDetector extends Detector {
    private static final int FLAT_BIT = 0x8000_0000;
    private static final int ORIENTATION_BITS = 0x7000_0000;
    private static final int UPRIGHT_BITS = 0x3000_0000;

    private boolean settling;
    private boolean doubtful;
    private long trustedNanos;
    private int known;
    private @Nullable Map<String, Object> lastDetails;

    PoseDetector(Engine engine, FlagSpec spec) {
        super(engine, spec);
    }

    @Override
    boolean isEvent(InterruptStatus status, boolean starts, boolean wasUp) {
        int value = status.flags() & (engine == Engine.FLAT ? FLAT_BIT : ORIENTATION_BITS);
        if (starts) {
            settling = true;
            doubtful = false;
            trustedNanos = status.readNanos() + spec.restartNanos();
        }
        if (settling) {
            return status.readNanos() - trustedNanos >= 0 && settle(status, value);
        }
        if (value == known) {
            doubtful = false;
            return false;
        }
        if (!doubtful || value != 0) {
            noteTime(status);
        }
        // A reset may wipe the value until the engine has found it again.
        if (value == 0 && !up && status.followsReset()) {
            doubtful = true;
            trustedNanos = status.readNanos() + spec.restartNanos();
        }
        doubtful &= value == 0 && !up && status.readNanos() - trustedNanos < 0;
        if (!doubtful) {
            known = value;
            lastDetails = spec.details(value);
        }
        return !doubtful;
    }

    /** The flag is of no use once it is seen, and needs a reset only on a chip that latches it. */
    @Override
    long holdNanos(long longestNanos) {
        return longestNanos;
    }

    /** Returns whether the device was turned while the engine was off. */
    private boolean settle(InterruptStatus status, int value) {
        settling = false;
        known = value;
        // Lying flat, the orientation keeps its reset value, which then says nothing.
        if (engine == Engine.ORIENTATION && (value & UPRIGHT_BITS) == 0) {
            return false;
        }
        Map<String, Object> before = lastDetails;
        lastDetails = spec.details(value);
        noteTime(status);
        return before != null && !before.equals(lastDetails);
    }
}
