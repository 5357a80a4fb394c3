package io.bmi160.commissioning.check;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;

/** What the limits depend on, as the chip itself has it, and how busy its bus has been. */
final class ChipState {
    private static final int WAKE_AND_SLEEP_TRIGGERS = 0x1F;
    private static final int INT1_IS_INPUT = 0x10;
    private static final int GYRO_MODE = 0x0C;
    private static final int GYRO_NORMAL = 0x04;
    private static final long SHORTEST_LOAD_NANOS = 500_000_000;

    private final RegisterBus bus;
    private final long nanos;
    private final long busyNanos;
    private final byte[] sensors = new byte[Register.FIFO_DOWNS - Register.ACC_CONF + 1];
    private final int power;
    private final int inputs;
    private final int triggers;

    /** Reads it, on the chip's thread. */
    ChipState(RegisterBus bus) throws BusException {
        this.bus = bus;
        nanos = bus.nanoTime();
        busyNanos = bus.busyNanos();
        bus.read(Register.ACC_CONF, sensors, sensors.length);
        power = bus.read(Register.PMU_STATUS);
        inputs = bus.read(Register.INT_LATCH);
        triggers = bus.read(Register.PMU_TRIGGER);
    }

    /** Returns the share of the time since an earlier state that transfers took; NaN if that cannot be told. */
    @SuppressWarnings("ReferenceEquality") // Each opening counts from zero.
    double busShareSince(ChipState earlier) {
        return bus == earlier.bus && nanos - earlier.nanos >= SHORTEST_LOAD_NANOS
                ? (double) (busyNanos - earlier.busyNanos) / (nanos - earlier.nanos)
                : Double.NaN;
    }

    NoiseSpec noise(StreamType type) {
        int downs = sensor(Register.FIFO_DOWNS);
        return type == StreamType.ACCEL
                ? NoiseSpec.ofAccel(sensor(Register.ACC_CONF), (downs & 0x80) != 0)
                : NoiseSpec.ofGyro(sensor(Register.GYR_CONF), (downs & 0x08) != 0);
    }

    boolean isGyroRunning() {
        return (power & GYRO_MODE) == GYRO_NORMAL;
    }

    /** Returns whether the chip wakes and sleeps the gyroscope by itself. */
    boolean gyroMaySleep() {
        return (triggers & WAKE_AND_SLEEP_TRIGGERS) != 0;
    }

    boolean isInput(InterruptPin pin) {
        return (inputs & (INT1_IS_INPUT << pin.ordinal())) != 0;
    }

    private int sensor(int register) {
        return sensors[register - Register.ACC_CONF] & 0xFF;
    }
}
