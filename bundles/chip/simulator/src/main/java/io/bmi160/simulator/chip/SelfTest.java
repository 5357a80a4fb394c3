package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;

/** The SELF_TEST register, from section 2.8 of the datasheet. */
final class SelfTest extends Block {
    private static final int GYRO_START = 0x10;
    private static final int GYRO_OK_BIT = 1;

    /** The datasheet gives no time. Drivers in the field wait 50 ms or more. */
    private static final long GYRO_NANOS = 45_000_000;

    private final Power power;
    private final Sensor accel;
    private final Sensor gyro;
    private boolean gyroDriveIsDamaged;
    private long doneNanos = Chip.NEVER;

    SelfTest(Block shared, Power power, Streams streams) {
        super(shared);
        this.power = power;
        accel = streams.sensor(StreamType.ACCEL);
        gyro = streams.sensor(StreamType.GYRO);
    }

    void setGyroDriveDamaged(boolean damaged) {
        gyroDriveIsDamaged = damaged;
    }

    void reset() {
        doneNanos = Chip.NEVER;
        accel.deflection.clear();
    }

    void registerChanged(int address, int changedBits, long nowNanos, long nowTick) {
        if (address == Reg.ACC_CONF
                || address == Reg.ACC_RANGE
                || (address == Reg.SELF_TEST && (changedBits & ~GYRO_START) != 0)) {
            deflect(nowTick);
        }
        if (address == Reg.SELF_TEST && (changedBits & GYRO_START) != 0) {
            doneNanos = Chip.NEVER;
            if ((registers.get(Reg.SELF_TEST) & GYRO_START) != 0) {
                beginGyro(nowNanos);
            }
        }
    }

    long doneNanos() {
        return doneNanos;
    }

    /** Gives the gyroscope's verdict. */
    void finish() {
        boolean seesDeadAxis = gyro.imperfections.hasDeadAxis() && !has(Variant.GYRO_SELF_TEST_MISSES_DEAD_AXIS);
        registers.setBit(Reg.STATUS, GYRO_OK_BIT, gyro.isRunning() && !gyroDriveIsDamaged && !seesDeadAxis);
        doneNanos = Chip.NEVER;
    }

    private void beginGyro(long nowNanos) {
        registers.setBit(Reg.STATUS, GYRO_OK_BIT, false);
        if (power.mode(StreamType.GYRO) == Power.NORMAL) {
            doneNanos = nowNanos + GYRO_NANOS;
        } else {
            complaints.addUnlessExcused("the gyroscope's self-test needs it in normal mode");
        }
    }

    private void deflect(long nowTick) {
        boolean enabled = registers.field(Reg.SELF_TEST, 1, 0) == 1;
        boolean prepared = registers.get(Reg.ACC_CONF) == 0x2C
                && registers.get(Reg.ACC_RANGE) == 0x08
                && registers.bit(Reg.SELF_TEST, 3)
                && power.mode(StreamType.ACCEL) == Power.NORMAL;
        if (enabled && !prepared) {
            complaints.addUnlessExcused(
                    "the accelerometer's self-test needs normal mode, 0x2C in 0x40, ±8 g and the high amplitude");
        }
        boolean positive = registers.bit(Reg.SELF_TEST, 2) == has(Variant.SELF_TEST_SIGN_AS_IN_DATASHEET);
        double share = !enabled ? 0 : prepared ? 1 : 0.25;
        accel.deflection.moveTo(positive ? share : -share, nowTick);
    }
}
