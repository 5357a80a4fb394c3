package io.bmi160.events.flags;

import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.events.engine.Engine;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Picks the moment to reset the permanent latch. Until then, an engine whose flag is up cannot report again. But the one
 * reset clears all flags, and may restart every engine that is halfway through a tap or a fall.
 */
final class LatchReset {
    /** The usual time between resets while a condition lasts. */
    static final long THINNED_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A runner's next step comes too soon to wait for a double tap. */
    private static final long LONGEST_STEP_HOLD_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long COUNTER_HOLD_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** These take too long to wait for, and their flags do not tell of a jolt just before. */
    private static final Set<Engine> SLOW =
            EnumSet.of(Engine.SIGNIFICANT_MOTION, Engine.NO_MOTION, Engine.ORIENTATION, Engine.FLAT);

    private final List<Detector> detectors;
    private final long longestHoldNanos;
    private final boolean counterSharesPin;
    private boolean started;
    private long calmNanos;
    private long counterQuietNanos;

    LatchReset(List<Detector> detectors) {
        this.detectors = detectors;
        longestHoldNanos = detectors.stream()
                .filter(detector -> detector.engine != Engine.NO_MOTION)
                .mapToLong(detector -> detector.spec.restartNanos())
                .reduce(THINNED_NANOS, Math::max);
        counterSharesPin = detectors.stream().anyMatch(detector -> detector.engine == Engine.LOW_G);
    }

    /** Follows the detectors' update, and returns whether to reset now. */
    boolean isDue(InterruptStatus status) {
        long nowNanos = status.readNanos();
        if (!started || status.followsReset()) {
            started = true;
            calmNanos = nowNanos;
            counterQuietNanos = nowNanos;
        }
        boolean wanted = counterHoldsPin(status);
        boolean urgent = false;
        for (int i = 0; i < detectors.size(); i++) {
            Detector detector = detectors.get(i);
            if (detector.rose) {
                awaitOthers(detector);
            }
            long heldNanos = nowNanos - detector.roseNanos;
            wanted |= detector.up && heldNanos >= detector.holdNanos(longestHoldNanos);
            urgent |= detector.up && detector.engine == Engine.STEP && heldNanos >= LONGEST_STEP_HOLD_NANOS;
        }
        return urgent || (wanted && nowNanos - calmNanos >= 0);
    }

    /** The jolt that raised one flag may have started slower engines too. */
    private void awaitOthers(Detector first) {
        if (SLOW.contains(first.engine)) {
            return;
        }
        long joltNanos = first.roseNanos - first.spec.delayNanos;
        for (Detector other : detectors) {
            long doneNanos = joltNanos + other.spec.restartNanos();
            if (!other.up && !SLOW.contains(other.engine) && doneNanos - calmNanos > 0) {
                calmNanos = doneNanos;
            }
        }
    }

    /** The step counter raises the step flag, which the chip routes with low-g's. */
    private boolean counterHoldsPin(InterruptStatus status) {
        if (!Engine.STEP.isUp(status.flags())) {
            counterQuietNanos = status.readNanos();
        }
        return counterSharesPin && status.readNanos() - counterQuietNanos >= COUNTER_HOLD_NANOS;
    }
}
