package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;

/** Motion, a pause in which nothing counts, and motion again in time. */
final class SignificantMotion extends SlopeDetector {

    private final boolean hasShortTimes;
    private int skipTicks;
    private int proofTicks;
    private long seenTick = NEVER;

    SignificantMotion(Wiring wiring) {
        super(Flag.SIGNIFICANT_MOTION, wiring);
        hasShortTimes = wiring.quirks.contains(Variant.SHORT_SIGNIFICANT_MOTION_TIMES);
    }

    @Override
    int configure() {
        int enabled = watch(Reg.INT_EN_0, Reg.INT_MOTION_1, registers.field(Reg.INT_MOTION_0, 1, 0));
        skipTicks = ticksOfMillis(hasShortTimes ? 1280 : 1500) << registers.field(Reg.INT_MOTION_3, 3, 2);
        proofTicks = ticksOfMillis(hasShortTimes ? 240 : 250) << registers.field(Reg.INT_MOTION_3, 5, 4);
        return registers.bit(Reg.INT_MOTION_3, 1) ? enabled : 0;
    }

    @Override
    void restart() {
        super.restart();
        seenTick = NEVER;
    }

    @Override
    void accept(Source source) {
        if (seenTick != NEVER && source.tick - seenTick < skipTicks) {
            return;
        }
        if (followMotion(source)) {
            boolean proven = seenTick != NEVER && source.tick - seenTick <= skipTicks + proofTicks;
            restart();
            if (proven) {
                firings.add(Firings.Event.SIGNIFICANT_MOTION, source.tick);
                latch.pulse(flags, source.tick, source.periodTicks);
            } else {
                seenTick = source.tick;
            }
        }
    }
}
