package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Up while the acceleration keeps changing. */
final class AnyMotion extends SlopeDetector {

    AnyMotion(Wiring wiring) {
        super(Flag.ANY_MOTION, wiring);
    }

    @Override
    int configure() {
        int enabled = watch(Reg.INT_EN_0, Reg.INT_MOTION_1, registers.field(Reg.INT_MOTION_0, 1, 0));
        return registers.bit(Reg.INT_MOTION_3, 1) ? 0 : enabled;
    }

    @Override
    void accept(Source source) {
        boolean begins = followMotion(source);
        if (latch.holds(flags)) {
            return;
        }
        if (begins) {
            firings.add(Firings.Event.ANY_MOTION, source.tick);
        }
        if (moving) {
            recordDirection(Reg.INT_STATUS_2, 0, firstAxis, negative);
        }
        latch.follow(flags, moving, source.tick);
    }
}
