package io.bmi160.simulator;

import io.bmi160.api.StreamType;
import org.osgi.annotation.versioning.ConsumerType;

/** Learns the truth about every sample, to compare with what a driver delivers. */
@ConsumerType
@FunctionalInterface
public interface SampleObserver {
    /**
     * Takes a sample as it goes into the FIFO. The chip calls this while it catches up with its clock, so the sample
     * may be some time in the past. Do not call the chip from here.
     *
     * @param timeNanos when the sensortime counter reached the sample's tick, on the host's monotonic clock
     * @param x the value as quantised by the chip, in SI units, as are {@code y}, {@code z} and {@code range}. A field
     *     is in µT along the BMI160's axes, and NaN where the magnetometer's bytes are invalid
     * @param rateHz the stream's nominal rate in the FIFO
     */
    void made(StreamType type, long timeNanos, double x, double y, double z, double rateHz, double range);

    /** Takes the tags of a frame whose samples come next, at the same time. Only while a pin is set up to tag. */
    default void tagged(long timeNanos, boolean int1, boolean int2) {}
}
