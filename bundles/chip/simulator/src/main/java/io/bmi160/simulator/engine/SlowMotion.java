package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Any-motion with a threshold of its own, and no record of the direction. */
final class SlowMotion extends Detector {
    private final SlopeRun run = new SlopeRun();

    SlowMotion(Wiring wiring) {
        super(Flag.SLOW_OR_NO_MOTION, wiring);
    }

    @Override
    int configure() {
        usesUnfiltered = registers.bit(Reg.INT_DATA_1, 7);
        int axes = registers.field(Reg.INT_EN_2, 2, 0);
        run.configure(axes, registers.get(Reg.INT_MOTION_2), registers.field(Reg.INT_MOTION_0, 3, 2));
        return axes != 0 && !registers.bit(Reg.INT_MOTION_3, 0) ? flags : 0;
    }

    @Override
    void restart() {
        run.restart();
    }

    @Override
    void accept(Source source) {
        if (run.accept(source)) {
            firings.add(Firings.Event.SLOW_MOTION, source.tick);
        }
        latch.follow(flags, run.isMoving(), source.tick);
    }
}
