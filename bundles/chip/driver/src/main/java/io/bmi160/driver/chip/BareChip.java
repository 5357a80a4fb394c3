package io.bmi160.driver.chip;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** A chip that has just been reset and that one job has to itself. It is read sample by sample, without the FIFO. */
public final class BareChip {
    private static final int GYRO_READY = 0x40;
    private static final int ACCEL_READY = 0x80;
    private static final int ATTEMPTS = 3;
    private static final long POLL_NANOS = 1_000_000;
    private static final long SAMPLE_PATIENCE_NANOS = 200_000_000;

    private final RegisterBus bus;
    private final BooleanSupplier givenUp;
    private final byte[] data = new byte[6];

    /** Takes the bus for a job that always runs to its end. */
    public BareChip(RegisterBus bus) {
        this(bus, () -> false);
    }

    /** Takes it for a long job, which ends at the next sample once it is {@code givenUp}. */
    public BareChip(RegisterBus bus, BooleanSupplier givenUp) {
        this.bus = bus;
        this.givenUp = givenUp;
    }

    /** Reads one register. */
    public int read(int register) throws IOException {
        return bus.read(register);
    }

    /** Writes a command, or a register that does not read back. */
    public void write(int register, int value) throws IOException {
        bus.write(register, value);
    }

    /** Makes a register hold a value. */
    public void set(int register, int value) throws IOException {
        ChipRegisters.writeAndReadBack(bus, register, value);
    }

    /** Lets at least this much time pass between the last transfer and the next. */
    public void rest(long nanos) {
        bus.rest(nanos);
    }

    /** Returns the time on the bus's clock. */
    public long nanoTime() {
        return bus.nanoTime();
    }

    /** Returns whether a bit of {@link Register#STATUS} comes up within a time. */
    public boolean awaitStatus(int bit, long patienceNanos) throws IOException {
        long deadlineNanos = bus.nanoTime() + patienceNanos;
        while (true) {
            // The last look comes after the deadline, so a host that was held up does not blame the chip.
            boolean isLate = bus.nanoTime() - deadlineNanos >= 0;
            boolean isUp = (read(Register.STATUS) & bit) != 0;
            if (isUp || isLate) {
                return isUp;
            }
            bus.rest(POLL_NANOS);
        }
    }

    /**
     * Brings the accelerometer or the gyroscope to normal mode. Its filters have yet to settle.
     *
     * @throws CommissioningException if it does not start
     */
    public void start(ChipSensor sensor, Rate rate, Range range) throws IOException, CommissioningException {
        set(sensor.confRegister, new StreamSettings(rate, Filter.NORMAL, range).confValue());
        set(sensor.rangeRegister, range.code());
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            bus.write(Register.CMD, sensor.commandFor(ChipPower.NORMAL));
            // The chip times its commands by its own clock, which may be slow.
            bus.rest(sensor.powerChangeNanos * 5 / 4);
            if (isRunning(sensor)) {
                bus.setPower(true, true);
                return;
            }
        }
        throw new CommissioningException(sensor.failure("does not start"));
    }

    /**
     * Waits for a sample that has not been read, at 12.5 Hz or more, and returns its counts along the chip's axes.
     *
     * @throws CommissioningException if none comes
     */
    public int[] sample(ChipSensor sensor) throws IOException, CommissioningException {
        if (givenUp.getAsBoolean()) {
            throw new CommissioningException("The driver was stopped before the measurement was over.");
        }
        boolean isAccel = sensor == ChipSensor.ACCEL;
        if (!awaitStatus(isAccel ? ACCEL_READY : GYRO_READY, SAMPLE_PATIENCE_NANOS)) {
            requireRunning(sensor);
            throw new CommissioningException(sensor.failure("delivers no samples"));
        }
        bus.read(isAccel ? Register.DATA_ACCEL : Register.DATA_GYRO, data, data.length);
        int[] counts = new int[3];
        Arrays.setAll(counts, axis -> data[2 * axis + 1] << 8 | (data[2 * axis] & 0xFF));
        return counts;
    }

    /** Returns whether both sensors have a sample that has not been read. */
    public boolean hasSamples() throws IOException {
        return (~read(Register.STATUS) & (ACCEL_READY | GYRO_READY)) == 0;
    }

    /** Throws unless a sensor is still in normal mode, so that a reset or a dead bus does not pass for a measurement. */
    public void requireRunning(ChipSensor sensor) throws IOException {
        if (!isRunning(sensor)) {
            throw ChipFault.lasting(
                    "The chip was reset or cut off during the measurement. Check its power and wiring, and try again.");
        }
    }

    private boolean isRunning(ChipSensor sensor) throws IOException {
        return sensor.modeIn(read(Register.PMU_STATUS)) == ChipPower.NORMAL;
    }
}
