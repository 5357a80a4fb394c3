package io.bmi160.simulator.chip;

/** The self-test's pull on the accelerometer's mass. The datasheet gives only a least size and a settling time. */
final class Deflection {
    private static final double[] FULL_G = {1.8, 1.7, 1.3};

    /** 8 ms, which leaves 0.2 % of a step after the datasheet's 50 ms. */
    private static final double TIME_CONSTANT_TICKS = 204.8;

    private static final long SETTLED_TICKS = 4096;

    private double from;
    private double to;
    private long sinceTick;

    /** Begins to move to a share of the full deflection, from -1 to 1. */
    void moveTo(double share, long tick) {
        from = shareAt(tick);
        to = share;
        sinceTick = tick;
    }

    void clear() {
        from = 0;
        to = 0;
    }

    double mps2(int axis, long tick) {
        return shareAt(tick) * FULL_G[axis] * Sensor.GRAVITY_MPS2;
    }

    private double shareAt(long tick) {
        if (from == to || tick - sinceTick > SETTLED_TICKS) {
            return to;
        }
        return to + (from - to) * Math.exp(Math.min(0, sinceTick - tick) / TIME_CONSTANT_TICKS);
    }
}
