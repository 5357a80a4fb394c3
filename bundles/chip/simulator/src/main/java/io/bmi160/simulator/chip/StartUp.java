package io.bmi160.simulator.chip;

import java.util.function.LongSupplier;

/** Whether the chip has power and has finished starting, and how often it has started. */
public final class StartUp {
    private final LongSupplier nowNanos;
    private long readyNanos;
    private long promisedNanos;
    private long resets;
    private long softResets;

    /** Begins with a chip that is ready. */
    StartUp(LongSupplier nowNanos) {
        this.nowNanos = nowNanos;
        readyNanos = nowNanos.getAsLong();
    }

    public boolean isPowered() {
        return readyNanos != Chip.NEVER;
    }

    /** Returns whether the chip has power and has finished starting. */
    public boolean isReady() {
        return nowNanos.getAsLong() >= readyNanos;
    }

    /** Returns whether the chip is still starting, though the host has waited as long as the datasheet asks. */
    public boolean isOverdue() {
        return nowNanos.getAsLong() >= promisedNanos && !isReady();
    }

    /** Returns the count of resets of every kind. */
    public long resets() {
        return resets;
    }

    public long softResets() {
        return softResets;
    }

    /** Begins a start that takes as long as the datasheet gives it. */
    void begin(long durationNanos) {
        resets++;
        readyNanos = nowNanos.getAsLong() + durationNanos;
        promisedNanos = readyNanos;
    }

    /** Makes the start that has just begun a soft reset, which may take longer than the datasheet gives it. */
    void noteSoftReset(long durationNanos) {
        softResets++;
        readyNanos = nowNanos.getAsLong() + durationNanos;
    }

    void cutPower() {
        readyNanos = Chip.NEVER;
        promisedNanos = Chip.NEVER;
    }
}
