package io.bmi160.api.feature;

import org.osgi.annotation.versioning.ConsumerType;

/** Makes a field of a magnetometer's bytes. It is called on the chip's thread, once for each delivered sample. */
@ConsumerType
public interface MagConverter {
    /** Returns the largest field that every axis can measure. */
    double rangeMicrotesla();

    /**
     * Converts one sample.
     *
     * @param data the 8 bytes of the FIFO's frame
     * @param microtesla takes x, y and z along the BMI160's axes, with NaN for an axis that is invalid
     * @return whether an axis has overflowed
     */
    boolean convert(byte[] data, double[] microtesla);

    /** Returns a number that changes with all that {@link #convert} depends on: the model, its axes and its calibration. */
    default long calibrationId() {
        return 0;
    }

    /** Returns whether {@link #convert} applies a stored calibration. */
    default boolean isCalibrated() {
        return false;
    }

    /** Returns how long before its frame a field was measured; negative if that is not known. */
    default long delayNanos() {
        return -1;
    }
}
