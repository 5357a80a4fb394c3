package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Any-motion with a threshold of its own, and no record of the direction. */
final class SlowMotion extends SlopeDetector {

    SlowMotion(Wiring wiring) {
        super(Flag.SLOW_OR_NO_MOTION, wiring);
    }

    @Override
    int configure() {
        int enabled = watch(Reg.INT_EN_2, Reg.INT_MOTION_2, registers.field(Reg.INT_MOTION_0, 3, 2));
        return registers.bit(Reg.INT_MOTION_3, 0) ? 0 : enabled;
    }

    @Override
    void accept(Source source) {
        if (followMotion(source)) {
            firings.add(Firings.Event.SLOW_MOTION, source.tick);
        }
        latch.follow(flags, moving, source.tick);
    }
}
