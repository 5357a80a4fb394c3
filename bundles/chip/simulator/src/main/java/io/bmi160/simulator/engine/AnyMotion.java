package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Up while the acceleration keeps changing. */
final class AnyMotion extends Detector {
    private final SlopeRun run = new SlopeRun();

    AnyMotion(Wiring wiring) {
        super(Flag.ANY_MOTION, wiring);
    }

    @Override
    int configure() {
        usesUnfiltered = registers.bit(Reg.INT_DATA_1, 7);
        int axes = registers.field(Reg.INT_EN_0, 2, 0);
        run.configure(axes, registers.get(Reg.INT_MOTION_1), registers.field(Reg.INT_MOTION_0, 1, 0));
        return axes != 0 && !registers.bit(Reg.INT_MOTION_3, 1) ? flags : 0;
    }

    @Override
    void restart() {
        run.restart();
    }

    @Override
    void accept(Source source) {
        boolean begins = run.accept(source);
        if (latch.holds(flags)) {
            return;
        }
        if (begins) {
            firings.add(Firings.Event.ANY_MOTION, source.tick);
        }
        if (run.isMoving()) {
            recordDirection(Reg.INT_STATUS_2, 0, run.firstAxis(), run.isNegative());
        }
        latch.follow(flags, run.isMoving(), source.tick);
    }
}
