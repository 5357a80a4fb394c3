package io.bmi160.mag;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * How one magnetometer that has been set up is read. Once in each period the BMI160 reads a burst from it, and then
 * writes the trigger for the next measurement.
 */
@ConsumerType
public interface MagReadout {
    /** Returns the register that the trigger is written to. */
    int triggerRegister();

    /** Returns the value that starts one measurement. */
    int triggerValue();

    /** Returns the register at which the burst begins. */
    int dataRegister();

    /** Returns the burst's length: 1, 2, 6 or 8. */
    int burstBytes();

    /** Returns the longest time from a trigger until its measurement can be read. It is less than a period. */
    long measurementNanos();

    /** Returns the largest field that every axis can measure. */
    double rangeMicrotesla();

    /** Returns the preset in force, for the status; {@link MagPreset#AUTO} if the model has none. */
    default MagPreset preset() {
        return MagPreset.AUTO;
    }

    /**
     * Returns how many identical bursts in a row are too many for the magnetometer's noise, and mean that it is frozen.
     * By default there is no such limit.
     */
    default int frozenAfterBursts() {
        return Integer.MAX_VALUE;
    }

    /**
     * Converts one burst. It is called for each sample, so it should not allocate. The BMI160 goes on making samples when
     * the magnetometer is dead, and only this method can tell.
     *
     * @param data the burst, in its first {@link #burstBytes()} bytes
     * @param microtesla takes x, y and z along the magnetometer's own axes, with NaN for an axis that has overflowed. It
     *     counts only with {@link MagBurst#MEASURED}
     */
    MagBurst convert(byte[] data, double[] microtesla);
}
