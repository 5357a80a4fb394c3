package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Free fall: up once the sum of the three magnitudes has stayed low for long enough. The per-axis bit does nothing. */
final class LowG extends Detector {
    private static final double G_PER_STEP = 1 / 128.0;
    private static final double HYSTERESIS_G_PER_STEP = 0.125;
    private static final int TICKS_PER_STEP = 64;

    private double thresholdG;
    private double releaseG;
    private int durationTicks;
    private long sinceTick = NEVER;
    private boolean falling;

    LowG(Wiring wiring) {
        super(Flag.LOW_G, wiring);
    }

    @Override
    int configure() {
        usesUnfiltered = registers.bit(Reg.INT_DATA_0, 7);
        thresholdG = Math.max(0.5, registers.get(Reg.INT_LOWHIGH_1)) * G_PER_STEP;
        releaseG = thresholdG + registers.field(Reg.INT_LOWHIGH_2, 1, 0) * HYSTERESIS_G_PER_STEP;
        durationTicks = (registers.get(Reg.INT_LOWHIGH_0) + 1) * TICKS_PER_STEP;
        return registers.bit(Reg.INT_EN_1, 3) ? flags : 0;
    }

    @Override
    void restart() {
        sinceTick = NEVER;
        falling = false;
    }

    @Override
    void accept(Source source) {
        int sumCounts = Math.abs(source.counts[0]) + Math.abs(source.counts[1]) + Math.abs(source.counts[2]);
        if (sumCounts > releaseG * source.countsPerG) {
            restart();
        } else if (sinceTick == NEVER) {
            sinceTick = sumCounts < thresholdG * source.countsPerG ? source.tick : NEVER;
        } else if (!falling && source.tick - sinceTick >= durationTicks) {
            falling = true;
            firings.add(Firings.Event.LOW_G, source.tick);
        }
        latch.follow(flags, falling, source.tick);
    }
}
