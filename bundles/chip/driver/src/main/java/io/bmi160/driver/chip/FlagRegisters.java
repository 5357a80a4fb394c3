package io.bmi160.driver.chip;

import java.io.IOException;

/** INT_STATUS_0 to INT_STATUS_3, read so that a disturbed transfer cannot pass for an event or for the end of one. */
public final class FlagRegisters {
    private static final int BYTES = 4;
    private static final int MAX_SECOND_READS = 3;
    /** Taps, steps and significant motion do not come again right away. */
    private static final int MOMENTARY_FLAGS = 0x33;

    private final RegisterBus bus;
    private final ChipRegisters registers;
    private final ChipPower power;
    private final byte[] bytes = new byte[BYTES];
    private int known;
    private long readBeganNanos;

    /** Works on a chip that has just been reset. */
    public FlagRegisters(RegisterBus bus, ChipRegisters registers, ChipPower power) {
        this.bus = bus;
        this.registers = registers;
        this.power = power;
    }

    /** Returns the four bytes, the first one lowest. A change counts once it is read twice, with a sound chip in between. */
    public int read() throws IOException {
        int flags = readOnce();
        for (int before = known, reads = 0; flags != before && reads < MAX_SECOND_READS; reads++) {
            registers.verify(Register.INT_EN_0, Register.INT_EN_2);
            before = flags;
            flags = readOnce();
        }
        known = flags;
        return flags;
    }

    /** Returns a time before the chip sent the last flags. */
    public long readBeganNanos() {
        return readBeganNanos;
    }

    /** Returns from when on the chip takes a reset of its latch. */
    public long resettableNanos() {
        return power.isBusy() ? power.readyNanos() : bus.nanoTime();
    }

    /** Resets the latch. Returns false if that seems to have been dropped, which would make an old flag look new. */
    public boolean reset() throws IOException {
        power.resetLatch();
        return (known & MOMENTARY_FLAGS) == 0 || (readOnce() & known & MOMENTARY_FLAGS) == 0;
    }

    private int readOnce() throws IOException {
        readBeganNanos = bus.nanoTime();
        bus.read(Register.INT_STATUS_0, bytes, BYTES);
        return (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) << 16 | bytes[3] << 24;
    }
}
