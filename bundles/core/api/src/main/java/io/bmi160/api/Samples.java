package io.bmi160.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * One stream's share of a batch, oldest first, in the unit of its {@link StreamType}. It is empty if the stream is off,
 * and may be empty if the stream is slow. An index outside {@code 0..size() - 1} throws
 * {@link IndexOutOfBoundsException}.
 */
@ProviderType
public interface Samples {
    /** The bit of {@link #tags} for the pin INT1. */
    int INT1 = 1;
    /** The bit for INT2. */
    int INT2 = 2;

    /** Returns the number of samples. */
    int size();

    /**
     * Returns when the chip finished a sample, on the monotonic clock. The delay of the chip's filter is not taken off.
     * A stream's times always increase.
     */
    long timeNanos(int index);

    /** Returns a sample's x component. */
    double x(int index);

    /** Returns a sample's y component. */
    double y(int index);

    /** Returns a sample's z component. */
    double z(int index);

    /** Returns whether one of the chip's axes was at the end of its range, so that the true value may be larger. */
    boolean isClipped(int index);

    /** Returns which of the {@link #taggedPins()} were high when the chip stored a sample. */
    int tags(int index);

    /** Returns the pins that the key {@code fifo.tags} makes inputs, as the bits {@link #INT1} and {@link #INT2}. */
    int taggedPins();

    /** Returns what is missing between this stream's previous sample and its next one. */
    Gap gap();

    /** Returns the rate measured against the host's clock, which can be 3 % off the nominal one; 0 if off, down or asleep. */
    double rateHz();

    /** Returns the rate that these samples were configured to have; 0 if the stream is off. */
    double nominalRateHz();

    /** Returns the largest magnitude that one of the chip's axes could measure; 0 if the stream is off. */
    double range();

    /**
     * Returns a number that stays the same while the calibration, the level and the mounting behind these samples do, also
     * through a restart. What a listener has learnt about the stream's errors is void when it changes.
     */
    default long calibrationId() {
        return 0;
    }

    /** Returns whether a calibration that is stored on the host has been applied to these samples. */
    default boolean isCalibrated() {
        return false;
    }

    /** Returns how much older the values are than their times, as a magnetometer's are; negative if that is not known. */
    default long delayNanos() {
        return -1;
    }
}
