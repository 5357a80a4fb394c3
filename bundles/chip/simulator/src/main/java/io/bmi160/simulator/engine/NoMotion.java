package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;

/** Rest. Its timer counts steps of the sensortime counter, so the first of them may be nearly over when rest begins. */
final class NoMotion extends SlopeDetector {
    private static final int FINEST_STEP_TICKS = 32_768;

    private final boolean repeats;
    private int stepTicks;
    private long delayTicks;
    private long sinceTick = NEVER;
    private boolean resting;

    NoMotion(Wiring wiring) {
        super(Flag.SLOW_OR_NO_MOTION, wiring);
        repeats = wiring.quirks.contains(Variant.NO_MOTION_REPEATS);
    }

    @Override
    int configure() {
        int enabled = watch(Reg.INT_EN_2, Reg.INT_MOTION_2, 0);
        int code = registers.field(Reg.INT_MOTION_0, 7, 2);
        stepTicks = FINEST_STEP_TICKS * (code < 16 ? 1 : code < 32 ? 4 : 8);
        delayTicks = (long) stepTicks * (code < 16 ? code + 1 : code < 32 ? (code & 15) + 5 : (code & 31) + 11);
        return registers.bit(Reg.INT_MOTION_3, 0) ? enabled : 0;
    }

    @Override
    void restart() {
        super.restart();
        sinceTick = NEVER;
        resting = false;
    }

    @Override
    void accept(Source source) {
        followMotion(source);
        if (moving || sinceTick == NEVER) {
            sinceTick = source.tick;
            resting = false;
        } else if (!resting && source.tick >= (sinceTick & -stepTicks) + delayTicks) {
            firings.add(Firings.Event.NO_MOTION, source.tick);
            sinceTick = source.tick;
            resting = !repeats;
            if (repeats) {
                latch.pulse(flags, source.tick, source.periodTicks);
            }
        }
        if (!repeats) {
            latch.follow(flags, resting, source.tick);
        }
    }
}
