package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Whether the chip lies level and calm, on either face. The value lives in INT_STATUS_3; both changes are events. */
final class Flat extends Detector {
    private static final int VALUE_BIT = 7;
    private static final int[] HOLD_MILLIS = {0, 640, 1280, 2560};

    private final Posture posture = new Posture();
    private int theta;
    private int hysteresis;
    private int holdTicks;
    private long sinceTick = NEVER;

    Flat(Wiring wiring) {
        super(Flag.FLAT, wiring);
    }

    @Override
    int configure() {
        posture.configure(registers);
        theta = registers.get(Reg.INT_FLAT_0);
        hysteresis = registers.field(Reg.INT_FLAT_1, 2, 0);
        holdTicks = ticksOfMillis(HOLD_MILLIS[registers.field(Reg.INT_FLAT_1, 5, 4)]);
        return registers.bit(Reg.INT_EN_0, 7) ? flags : 0;
    }

    @Override
    void restart() {
        posture.restart();
        sinceTick = NEVER;
    }

    @Override
    void accept(Source source) {
        boolean shown = registers.bit(Reg.INT_STATUS_3, VALUE_BIT);
        boolean flat =
                posture.staysCalm(source) && posture.levelness(source, theta) >= (shown ? -hysteresis : hysteresis);
        sinceTick = flat == shown ? NEVER : Math.min(sinceTick, source.tick);
        if (flat != shown && source.tick - sinceTick >= holdTicks) {
            sinceTick = NEVER;
            registers.setBit(Reg.INT_STATUS_3, VALUE_BIT, flat);
            firings.add(Firings.Event.FLAT, source.tick);
            latch.pulse(flags, source.tick, source.periodTicks);
        }
    }
}
