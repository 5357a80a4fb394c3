package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Which of x and y points up, and which face. The value lives in INT_STATUS_3, and every change of it is an event. */
final class Orientation extends Detector {
    private static final int VALUE_SHIFT = 4;
    private static final int FACE_DOWN = 4;
    private static final int NO_VALUE = -1;
    private static final double HYSTERESIS_G_PER_STEP = 0.0625;
    private static final double FACE_G = 0.2;
    private static final double BLOCKING_G = 1.5;
    private static final int STABLE_TICKS = ticksOfMillis(100);

    private final Posture posture = new Posture();
    private double yPerX;
    private double hysteresisG;
    private int blocking;
    private int theta;
    private boolean tellsFace;
    private int candidate = NO_VALUE;
    private long sinceTick;

    Orientation(Wiring wiring) {
        super(Flag.ORIENTATION, wiring);
    }

    @Override
    int configure() {
        int mode = registers.field(Reg.INT_ORIENT_0, 1, 0);
        posture.configure(registers);
        yPerX = mode == 1 ? 2 : mode == 2 ? 0.5 : 1;
        hysteresisG = registers.field(Reg.INT_ORIENT_0, 7, 4) * HYSTERESIS_G_PER_STEP;
        blocking = registers.field(Reg.INT_ORIENT_0, 3, 2);
        theta = registers.field(Reg.INT_ORIENT_1, 5, 0);
        tellsFace = registers.bit(Reg.INT_ORIENT_1, 6);
        if (!tellsFace) {
            show(shown() & ~FACE_DOWN);
        }
        return registers.bit(Reg.INT_EN_0, 6) ? flags : 0;
    }

    @Override
    void restart() {
        posture.restart();
        candidate = NO_VALUE;
    }

    @Override
    void accept(Source source) {
        boolean calm = posture.staysCalm(source);
        if (blocking > 0 && (!calm || posture.levelness(source, theta) > 0 || isJolted(source))) {
            candidate = NO_VALUE;
            return;
        }
        int value = side(posture.coarseG(source, 0), posture.coarseG(source, 1)) | face(posture.coarseG(source, 2));
        if (value != candidate) {
            candidate = value;
            sinceTick = source.tick;
        }
        if (value != shown() && (blocking < 3 || source.tick - sinceTick >= STABLE_TICKS)) {
            show(value);
            firings.add(Firings.Event.ORIENTATION, source.tick);
            latch.pulse(flags, source.tick, source.periodTicks);
        }
    }

    private static boolean isJolted(Source source) {
        int[] counts = source.counts;
        int largest = Math.max(Math.abs(counts[0]), Math.max(Math.abs(counts[1]), Math.abs(counts[2])));
        return largest > BLOCKING_G * source.countsPerG;
    }

    private int side(double x, double y) {
        if (Math.abs(y) < yPerX * (Math.abs(x) - hysteresisG)) {
            return x >= 0 ? 0 : 1;
        }
        if (Math.abs(y) > yPerX * Math.abs(x) + hysteresisG) {
            return y < 0 ? 2 : 3;
        }
        return shown() & ~FACE_DOWN;
    }

    private int face(double z) {
        if (!tellsFace || z > FACE_G) {
            return 0;
        }
        return z < -FACE_G ? FACE_DOWN : shown() & FACE_DOWN;
    }

    private int shown() {
        return registers.field(Reg.INT_STATUS_3, 6, VALUE_SHIFT);
    }

    private void show(int value) {
        registers.set(Reg.INT_STATUS_3, (registers.get(Reg.INT_STATUS_3) & 0x8F) | value << VALUE_SHIFT);
    }
}
