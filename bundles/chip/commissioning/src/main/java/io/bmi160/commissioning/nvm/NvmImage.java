package io.bmi160.commissioning.nvm;

import io.bmi160.commissioning.measure.Channel;
import io.bmi160.commissioning.measure.Units;
import io.bmi160.driver.calibration.OffsetCounts;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The eight registers from NV_CONF on, which the NVM holds and writes as a whole. Immutable. */
final class NvmImage {
    static final int REGISTERS = 1 + OffsetCounts.REGISTERS;

    private static final int SPI_ONLY = 0x01;
    private static final int WATCHDOG_50_MS = 0x02;
    private static final int WATCHDOG_ON = 0x04;

    private final byte[] bytes;

    private NvmImage(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Reads the registers, which after a reset are the NVM's. A misread must not be written back, so it reads twice. */
    static NvmImage read(RegisterBus bus) throws IOException {
        byte[] first = new byte[REGISTERS];
        byte[] second = new byte[REGISTERS];
        byte[] id = new byte[1];
        bus.read(Register.NV_CONF, first, REGISTERS);
        bus.read(Register.CHIP_ID, id, 1);
        bus.read(Register.NV_CONF, second, REGISTERS);
        if (!Arrays.equals(first, second) || id[0] == 0 || id[0] == -1) {
            throw ChipFault.lasting("The chip's NVM cannot be read reliably. Check its power and wiring.");
        }
        return new NvmImage(first);
    }

    int register(int index) {
        return bytes[index] & 0xFF;
    }

    OffsetCounts offsets() {
        return OffsetCounts.ofRegisters(Arrays.copyOfRange(bytes, 1, REGISTERS));
    }

    boolean isSpiOnly() {
        return (bytes[0] & SPI_ONLY) != 0;
    }

    /** Returns the I2C watchdog's time; 0 if it is off. */
    int watchdogMillis() {
        return (bytes[0] & WATCHDOG_ON) == 0 ? 0 : (bytes[0] & WATCHDOG_50_MS) == 0 ? 1 : 50;
    }

    /** Like the two below, it leaves the bytes alone if they have that effect already, which saves a write. */
    NvmImage withOffsets(OffsetCounts offsets) {
        byte[] changed = bytes.clone();
        System.arraycopy(offsets.registers(), 0, changed, 1, OffsetCounts.REGISTERS);
        return offsets.equals(offsets()) ? this : new NvmImage(changed);
    }

    NvmImage withSpiOnly(boolean spiOnly) {
        return withBits(SPI_ONLY, spiOnly ? SPI_ONLY : 0);
    }

    NvmImage withWatchdogMillis(int millis) {
        int bits = millis == 0 ? 0 : millis == 1 ? WATCHDOG_ON : WATCHDOG_ON | WATCHDOG_50_MS;
        return millis == watchdogMillis() ? this : withBits(WATCHDOG_ON | WATCHDOG_50_MS, bits);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NvmImage && Arrays.equals(bytes, ((NvmImage) other).bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return "offsets " + Units.text(Channel.inSi(offsets())) + "; I2C " + (isSpiOnly() ? "off" : "on")
                + "; watchdog " + (watchdogMillis() == 0 ? "off" : watchdogMillis() + " ms");
    }

    private NvmImage withBits(int mask, int bits) {
        byte[] changed = bytes.clone();
        changed[0] = (byte) ((changed[0] & ~mask) | bits);
        return new NvmImage(changed);
    }
}
