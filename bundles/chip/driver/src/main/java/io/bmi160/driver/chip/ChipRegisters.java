package io.bmi160.driver.chip;

import io.bmi160.api.bus.BusType;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The configuration registers as the driver left them. The chip drops writes in silence, so each is read back. */
public final class ChipRegisters {
    private static final int FIRST = Register.ACC_CONF;
    private static final int COUNT = Register.STEP_CONF_1 - FIRST + 1;
    private static final int SENSOR_REGISTERS = Register.FIFO_CONFIG_1 - FIRST + 1;

    /** Reading across this many idle registers costs less than another transfer. */
    private static final int LONGEST_GAP = 10;

    private static final int GYRO_DOWNS = 0x0F;
    private static final int WATCHDOG_ON = 0x04;
    private static final int WATCHDOG_50_MS = 0x02;

    private final RegisterBus bus;
    private final byte[] expected = new byte[COUNT];
    private final byte[] actual = new byte[COUNT];
    /** Checking costs bus time, so beyond the sensors' own registers it covers only those that have been written. */
    private final boolean[] watched = new boolean[COUNT];

    private @Nullable Action unfinished;

    /** A few transfers that may be repeated from the start if one fails. */
    @FunctionalInterface
    public interface Action {
        /** Makes the transfers. */
        void run() throws IOException;
    }

    /** Reads the registers of a chip that has just been reset. */
    public ChipRegisters(RegisterBus bus) throws IOException {
        this.bus = bus;
        bus.read(FIRST, expected, SENSOR_REGISTERS);
        Arrays.fill(watched, 0, SENSOR_REGISTERS, true);
        // The magnetometer's feature looks after it.
        watched[Register.MAG_CONF - FIRST] = false;
        for (int i = SENSOR_REGISTERS; i < COUNT; i++) {
            expected[i] = (byte) Register.resetValue(FIRST + i);
        }
        expected[Register.IF_CONF - FIRST] = (byte) (bus.connection.type() == BusType.SPI_3_WIRE ? 1 : 0);
    }

    /** Has the chip let go of an I2C bus that it has held for 1 or 50 ms. With 0 it stays as the chip's NVM has it. */
    public void enableWatchdog(int millis) throws IOException {
        if (millis > 0) {
            int others = bus.read(Register.NV_CONF) & ~(WATCHDOG_ON | WATCHDOG_50_MS);
            bus.set(Register.NV_CONF, others | WATCHDOG_ON | (millis > 1 ? WATCHDOG_50_MS : 0));
        }
    }

    /** Makes a change, and remembers it if a failed transfer breaks it off. Until it is complete, the registers are unknown. */
    public void apply(Action change) throws IOException {
        finish();
        unfinished = change;
        finish();
    }

    /** Completes the change that was broken off, if there is one. */
    public void finish() throws IOException {
        if (unfinished != null) {
            unfinished.run();
            unfinished = null;
        }
    }

    /** Returns whether a sensor is in the FIFO, in frames that have no header. */
    public boolean isHeaderless(ChipSensor sensor) {
        return (get(Register.FIFO_CONFIG_1) & (Register.FIFO_HEADERS | sensor.fifoEnableBit)) == sensor.fifoEnableBit;
    }

    /** Returns the value that a register was left with. */
    public int get(int register) {
        return expected[register - FIRST] & 0xFF;
    }

    /** Returns whether a register's value has been seen on the chip, rather than taken from the datasheet. */
    public boolean isKnown(int register) {
        return watched[register - FIRST];
    }

    /** Returns whether some bits of a register differ from those of a value. */
    public boolean differs(int register, int bits, int value) {
        return ((get(register) ^ value) & bits) != 0;
    }

    /** Returns whether a sensor's registers are as these settings want them. */
    public boolean holds(ChipSensor sensor, StreamSettings target) {
        return get(sensor.confRegister) == target.confValue()
                && get(sensor.rangeRegister) == target.range.code
                && get(Register.FIFO_DOWNS) == downsWith(sensor, target.downsValue());
    }

    /** Returns FIFO_DOWNS with another value in one sensor's half. */
    public int downsWith(ChipSensor sensor, int half) {
        int whole = get(Register.FIFO_DOWNS);
        return sensor == ChipSensor.GYRO ? (whole & ~GYRO_DOWNS) | half : (whole & GYRO_DOWNS) | half << 4;
    }

    /** Gives some bits of a register those of a value, and keeps the others. */
    public void changeBits(int register, int bits, int value) throws IOException {
        int whole = (get(register) & ~bits) | (value & bits);
        apply(() -> ensure(register, whole));
    }

    /** Makes a register hold a value. */
    public void ensure(int register, int value) throws IOException {
        bus.set(register, value);
        expected[register - FIRST] = (byte) value;
        watched[register - FIRST] = true;
    }

    /** Does that for consecutive registers, in order. */
    public void ensure(int firstRegister, byte[] values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            ensure(firstRegister + i, values[i] & 0xFF);
        }
    }

    /** Checks that nothing has changed behind the driver's back. */
    void verify() throws IOException {
        verify(FIRST, FIRST + COUNT - 1);
    }

    /** Does that for some of the registers. */
    public void verify(int firstRegister, int lastRegister) throws IOException {
        int limit = bus.connection.maxReadBytes();
        for (int start = firstRegister - FIRST, end; start <= lastRegister - FIRST; start = end + 1) {
            end = start;
            if (watched[start]) {
                for (int i = start; i <= lastRegister - FIRST && i - start < limit && i - end <= LONGEST_GAP; i++) {
                    end = watched[i] ? i : end;
                }
                verifyBurst(start, end - start + 1);
            }
        }
    }

    private void verifyBurst(int start, int length) throws IOException {
        bus.read(FIRST + start, actual, length);
        for (int i = start; i < start + length; i++) {
            if (watched[i] && actual[i - start] != expected[i]) {
                throw ChipFault.suspected("The chip's register " + Register.hex(FIRST + i) + " changed from "
                        + Register.hex(expected[i] & 0xFF) + " to " + Register.hex(actual[i - start] & 0xFF)
                        + ". Check its power supply, and that no other program uses the chip.");
            }
        }
    }
}
