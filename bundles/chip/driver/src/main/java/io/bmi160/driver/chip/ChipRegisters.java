package io.bmi160.driver.chip;

import io.bmi160.api.bus.BusType;
import io.bmi160.driver.chip.Actions.Action;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;
import java.util.Arrays;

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
    private static final int WRITE_ATTEMPTS = 3;

    private final RegisterBus bus;
    private final byte[] expected = new byte[COUNT];
    private final byte[] actual = new byte[COUNT];
    /** Checking costs bus time, so beyond the sensors' own registers it covers only those that have been written. */
    private final boolean[] watched = new boolean[COUNT];

    /** Reads the registers of a chip that has just been reset. */
    public ChipRegisters(RegisterBus bus) throws IOException {
        this.bus = bus;
        bus.read(FIRST, expected, SENSOR_REGISTERS);
        Arrays.fill(watched, 0, SENSOR_REGISTERS, true);
        // The magnetometer's feature looks after it.
        watched[Register.MAG_CONF - FIRST] = false;
        for (int i = SENSOR_REGISTERS; i < COUNT; i++) {
            expected[i] = (byte) FeatureRegisters.resetValue(FIRST + i);
        }
        expected[Register.IF_CONF - FIRST] = (byte) (bus.connection().type() == BusType.SPI_3_WIRE ? 1 : 0);
    }

    /** Has the chip let go of an I2C bus that it has held for 1 or 50 ms. With 0 it stays as the chip's NVM has it. */
    public void enableWatchdog(int millis) throws IOException {
        if (millis > 0) {
            int others = bus.read(Register.NV_CONF) & ~(WATCHDOG_ON | WATCHDOG_50_MS);
            writeAndReadBack(bus, Register.NV_CONF, others | WATCHDOG_ON | (millis > 1 ? WATCHDOG_50_MS : 0));
        }
    }

    int get(int register) {
        return expected[register - FIRST] & 0xFF;
    }

    /** Returns whether a register's value has been seen on the chip, rather than taken from the datasheet. */
    boolean isKnown(int register) {
        return watched[register - FIRST];
    }

    /** Returns whether some bits of a register differ from those of a value. */
    boolean differs(int register, int bits, int value) {
        return ((get(register) ^ value) & bits) != 0;
    }

    /** Returns whether a sensor's registers are as these settings want them. */
    boolean holds(ChipSensor sensor, StreamSettings target) {
        return get(sensor.confRegister) == target.confValue()
                && get(sensor.rangeRegister) == target.range().code()
                && get(Register.FIFO_DOWNS) == downsWith(sensor, target.downsValue());
    }

    /** Returns FIFO_DOWNS with another value in one sensor's half. */
    int downsWith(ChipSensor sensor, int half) {
        int whole = get(Register.FIFO_DOWNS);
        return sensor == ChipSensor.GYRO ? (whole & ~GYRO_DOWNS) | half : (whole & GYRO_DOWNS) | half << 4;
    }

    /** Returns the write that gives some bits of a register those of a value, and keeps the others as they are now. */
    Action changeBits(int register, int bits, int value) {
        int whole = (get(register) & ~bits) | (value & bits);
        return () -> ensure(register, whole);
    }

    /** Makes a register hold a value. */
    void ensure(int register, int value) throws IOException {
        writeAndReadBack(bus, register, value);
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
        int limit = bus.connection().maxReadBytes();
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

    /** Reads first, so that a repeat after a failure does not write twice. */
    static void writeAndReadBack(RegisterBus bus, int register, int value) throws IOException {
        for (int attempt = 0; bus.read(register) != value; attempt++) {
            if (attempt == WRITE_ATTEMPTS) {
                throw ChipFault.lasting("The chip does not keep " + Register.hex(value) + " in register "
                        + Register.hex(register) + ". Check its power and wiring, or slow the bus down.");
            }
            bus.write(register, value);
        }
    }
}
