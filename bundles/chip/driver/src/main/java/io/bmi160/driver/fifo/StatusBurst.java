package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.Register;

/** The registers from SENSORTIME to FIFO_LENGTH, in one transfer. It clears the accelerometer's data-ready bit. */
final class StatusBurst {
    /** The datasheet promises to hold the counter still only in a burst that begins in the data registers. */
    static final int FIRST_REGISTER = Register.SENSORTIME - 1;

    private static final int FIFO_LENGTH_MASK = 0x7FF;
    private static final short NO_TEMPERATURE = Short.MIN_VALUE;

    final byte[] bytes = new byte[Register.FIFO_DATA - FIRST_REGISTER];

    int sensorTime() {
        return LittleEndian.uint24(bytes, Register.SENSORTIME - FIRST_REGISTER);
    }

    double temperatureCelsius() {
        short raw = LittleEndian.int16(bytes, Register.TEMPERATURE - FIRST_REGISTER);
        return raw == NO_TEMPERATURE ? Double.NaN : 23 + raw / 512.0;
    }

    int fifoBytes() {
        return LittleEndian.int16(bytes, Register.FIFO_LENGTH - FIRST_REGISTER) & FIFO_LENGTH_MASK;
    }
}
