package io.bmi160.commissioning.measure;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** A chip that has just been reset and that one job has to itself. It is read sample by sample, in mg and °/s. */
public final class BareChip {
    private static final int GYRO_READY = 0x40;
    private static final int ACCEL_READY = 0x80;
    private static final int ATTEMPTS = 3;
    private static final long SAMPLE_PATIENCE_NANOS = 200_000_000;

    final RegisterBus bus;

    private final BooleanSupplier givenUp;
    private final Map<ChipSensor, Double> unitsPerCount = new EnumMap<>(ChipSensor.class);

    /** Takes the bus. A measurement ends at its next sample once it is {@code givenUp}. */
    public BareChip(RegisterBus bus, BooleanSupplier givenUp) {
        this.bus = bus;
        this.givenUp = givenUp;
    }

    static CommissioningException moved(Channel channel, double change) {
        return new CommissioningException("The sensor moved: " + channel + " changed by " + channel.format(change)
                + ". Keep it still for four seconds, away from machines that run, and try again.");
    }

    /**
     * Brings the accelerometer or the gyroscope to normal mode. Its filters have yet to settle.
     *
     * @throws CommissioningException if it does not start
     */
    public void start(ChipSensor sensor, Rate rate, Range range) throws IOException, CommissioningException {
        unitsPerCount.put(sensor, range.nominal * (sensor == ChipSensor.ACCEL ? 1000.0 : 1) / 32768);
        bus.set(sensor.confRegister, new StreamSettings(rate, Filter.NORMAL, range).confValue());
        bus.set(sensor.rangeRegister, range.code);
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

    /** Throws unless a sensor is still in normal mode, so that a reset or a dead bus does not pass for a measurement. */
    public void requireRunning(ChipSensor sensor) throws IOException {
        if (!isRunning(sensor)) {
            throw ChipFault.lasting(
                    "The chip was reset or cut off during the measurement. Check its power and wiring, and try again.");
        }
    }

    /** Returns the next samples, with three axes for each sensor. */
    Series record(int samples, ChipSensor... sensors) throws IOException, CommissioningException {
        Series series = new Series();
        while (series.size() < samples) {
            series.add(sample(sensors));
        }
        return series;
    }

    /** Waits for a sample of each sensor that has not been read, at 12.5 Hz or more, and throws if none comes. */
    double[] sample(ChipSensor... sensors) throws IOException, CommissioningException {
        double[] values = new double[3 * sensors.length];
        for (int i = 0; i < sensors.length; i++) {
            if (givenUp.getAsBoolean()) {
                throw new CommissioningException("The driver was stopped before the measurement was over.");
            }
            boolean isAccel = sensors[i] == ChipSensor.ACCEL;
            if (!bus.awaitStatus(isAccel ? ACCEL_READY : GYRO_READY, SAMPLE_PATIENCE_NANOS)) {
                requireRunning(sensors[i]);
                throw new CommissioningException(sensors[i].failure("delivers no samples"));
            }
            ByteBuffer data = ByteBuffer.allocate(3 * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            bus.read(isAccel ? Register.DATA_ACCEL : Register.DATA_GYRO, data.array(), data.capacity());
            for (int axis = 0; axis < 3; axis++) {
                values[3 * i + axis] = data.getShort() * count(sensors[i]);
            }
        }
        return values;
    }

    /** Returns the size of one count of a sensor that has been started. */
    double count(ChipSensor sensor) {
        return Objects.requireNonNull(unitsPerCount.get(sensor));
    }

    /** Returns whether both sensors have a sample that has not been read. */
    boolean hasSamples() throws IOException {
        return (~bus.read(Register.STATUS) & (ACCEL_READY | GYRO_READY)) == 0;
    }

    private boolean isRunning(ChipSensor sensor) throws IOException {
        return sensor.modeIn(bus.read(Register.PMU_STATUS)) == ChipPower.NORMAL;
    }
}
