package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;

/** One sensor's part of the OFFSET registers, in SI units. */
final class Offsets {
    private static final double ACCEL_STEP_MPS2 = 0.0039 * Sensor.GRAVITY_MPS2;
    private static final double GYRO_STEP_RADPS = Math.toRadians(0.061);

    private final boolean isAccel;
    private final Registers registers;

    Offsets(StreamType type, Registers registers) {
        isAccel = type == StreamType.ACCEL;
        this.registers = registers;
    }

    /** Returns what the registers add to an axis, which is nothing until they are enabled. */
    double get(int axis) {
        if (!registers.bit(Reg.OFFSET_6, isAccel ? 6 : 7)) {
            return 0;
        }
        if (isAccel) {
            return (byte) registers.get(Reg.OFFSET_ACCEL + axis) * ACCEL_STEP_MPS2;
        }
        int tenBits =
                registers.field(Reg.OFFSET_6, 2 * axis + 1, 2 * axis) << 8 | registers.get(Reg.OFFSET_GYRO + axis);
        return (tenBits < 512 ? tenBits : tenBits - 1024) * GYRO_STEP_RADPS;
    }

    /** Stores the nearest value that the registers can hold. */
    void set(int axis, double offset) {
        int limit = isAccel ? 128 : 512;
        int nearest = (int) Math.rint(offset / (isAccel ? ACCEL_STEP_MPS2 : GYRO_STEP_RADPS));
        int steps = Math.max(-limit, Math.min(limit - 1, nearest));
        registers.set((isAccel ? Reg.OFFSET_ACCEL : Reg.OFFSET_GYRO) + axis, steps);
        if (!isAccel) {
            registers.setBit(Reg.OFFSET_6, 2 * axis, (steps & 0x100) != 0);
            registers.setBit(Reg.OFFSET_6, 2 * axis + 1, steps < 0);
        }
    }
}
