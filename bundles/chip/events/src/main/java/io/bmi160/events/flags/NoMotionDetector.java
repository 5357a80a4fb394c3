package io.bmi160.events.flags;

import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.events.engine.Engine;
import io.bmi160.events.engine.FlagSpec;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * No-motion. The datasheet leaves open whether its flag stands throughout a rest or comes again after each delay. In
 * the second case a short motion only makes it come a little later, so other engines' events count as well.
 */
final class NoMotionDetector extends ConditionDetector {
    /** Longer than the driver's slowest read with a line, and shorter than the engine's shortest delay. */
    private static final long AT_ONCE_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

    private final LongSupplier timedLatchNanos;
    private boolean flagStands;

    NoMotionDetector(FlagSpec spec, LongSupplier timedLatchNanos) {
        super(Engine.NO_MOTION, spec);
        this.timedLatchNanos = timedLatchNanos;
    }

    @Override
    boolean isEvent(InterruptStatus status, boolean starts, boolean wasUp) {
        flagStands &= !starts;
        boolean begins = super.isEvent(status, starts, wasUp);
        if (up && !begins && !starts) {
            long latchNanos = timedLatchNanos.getAsLong();
            flagStands |= rose
                    ? status.roseNanos() + status.uncertaintyNanos() - releasedNanos <= atOnceNanos()
                    : latchNanos > 0 && status.readNanos() - roseNanos > latchNanos + atOnceNanos();
        }
        return begins;
    }

    @Override
    long restartNanos() {
        return flagStands ? atOnceNanos() : super.restartNanos();
    }

    /** A motion while the flag is latched shows only if the next reset comes before the next rest. */
    @Override
    long holdNanos(long longestNanos) {
        return flagStands ? LatchReset.THINNED_NANOS : 0;
    }

    @Override
    void onMotion() {
        active &= flagStands;
    }

    private long atOnceNanos() {
        return AT_ONCE_NANOS + spec.periodNanos;
    }
}
