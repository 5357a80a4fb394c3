package io.bmi160.simulator;

import java.util.Arrays;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An I2C device on the BMI160's secondary bus, in the BMM150's place. The chip calls it while it catches up with its
 * clock, one call at a time. Do not call the chip from here.
 */
@ConsumerType
public interface SecondaryDevice {
    /** Returns its 7-bit address. Transfers to any other get no answer. */
    int address();

    /** Takes one byte, written in manual mode or as the trigger of data mode. */
    void write(int register, int value, Surroundings surroundings);

    /** Fills the array, which has the length of the burst, starting from a register. */
    void read(int register, byte[] bytes, Surroundings surroundings);

    /** Goes to the state that it has when its supply comes on. A reset of the BMI160 does not cause this. */
    default void powerUp() {}

    /** Returns how long a measurement takes as it is set now. Data mode that leaves it less is a complaint. */
    default long measuringNanos() {
        return 0;
    }

    /** Tells the {@link SampleObserver} what 8 bytes of data mean, along the BMI160's axes; NaN unless overridden. */
    default void decode(byte[] data, double[] microtesla) {
        Arrays.fill(microtesla, Double.NaN);
    }

    /** Tells the {@link SampleObserver} the largest field that every axis can measure; NaN unless overridden. */
    default double rangeMicrotesla() {
        return Double.NaN;
    }
}
