package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Registers;

/** One engine. It is given samples only while it is enabled. */
abstract class Detector {
    /** The tick of something that is not going to happen. */
    static final long NEVER = Long.MAX_VALUE;

    /** The flags that it can raise. */
    final int flags;

    final Registers registers;
    final Latch latch;
    final Firings firings;

    /** Whether it takes the pre-filtered data, as of {@link #configure}. */
    boolean usesUnfiltered;

    Detector(int flags, Wiring wiring) {
        this.flags = flags;
        registers = wiring.registers;
        latch = wiring.latch;
        firings = wiring.firings;
    }

    /** Reads its settings, and returns those of its flags that are enabled. */
    abstract int configure();

    /** Forgets what it was counting or timing. */
    abstract void restart();

    /** Follows command 0xB1, on a chip where that does more than clear the flags. */
    void restartTimers() {
        restart();
    }

    abstract void accept(Source source);

    /** Returns for how long after its next sample it is sure to leave its flags alone, whatever it feels. */
    long calmTicks() {
        return 0;
    }

    /** Writes an axis and a sign into one half of a status register, where they stay until the next event. */
    final void recordDirection(int address, int lowBit, int axis, boolean negative) {
        int direction = 1 << axis | (negative ? 8 : 0);
        registers.set(address, (registers.get(address) & ~(0x0F << lowBit)) | direction << lowBit);
    }

    /** Code 0 of a threshold means half a step. */
    static int thresholdCounts(int code, int countsPerStep) {
        return code == 0 ? countsPerStep / 2 : code * countsPerStep;
    }

    static int ticksOfMillis(int millis) {
        return millis * 128 / 5;
    }
}
