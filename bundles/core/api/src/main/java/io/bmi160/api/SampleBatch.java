package io.bmi160.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What one sensor measured in a short time. Within a batch nothing is missing and no setting changes.
 * Samples that the chip took together are in the same batch and have the same time.
 */
@ProviderType
public interface SampleBatch {
    /** Returns the sensor's name. */
    String sensor();

    /** Returns the acceleration in m/s², gravity included: an axis that points up reads about +9.8 at rest. */
    Samples accel();

    /** Returns the angular rate in rad/s, positive counter-clockwise about each axis. */
    Samples gyro();

    /** Returns the magnetic field in µT. The stream is off unless a magnetometer feeds it. An invalid axis is NaN. */
    Samples mag();

    /** Returns one of the streams by its type. */
    Samples stream(StreamType type);

    /**
     * Returns when the batch was read, on the samples' clock. While no stream is on but a feature such as the step counter
     * runs, an empty batch comes ten times a second, so that listeners can follow the time.
     */
    long readNanos();

    /** Returns the chip's temperature in °C when the batch was read, or NaN if it had none yet. */
    double temperatureCelsius();

    /**
     * Returns what to add to a sample's time to get nanoseconds since 1970, by the wall clock as it stood when the
     * batch was read. It jumps when the wall clock is set; the samples' own times do not.
     */
    long wallOffsetNanos();

    /** Converts a sample's time to wall time, using {@link #wallOffsetNanos()}. */
    Instant wallTime(long timeNanos);

    /**
     * Returns when the recording behind the sensor ends, on the samples' clock. It is known before any later sample comes,
     * and is {@link Long#MAX_VALUE} until then and for a live sensor.
     */
    default long sourceEndNanos() {
        return Long.MAX_VALUE;
    }

    /**
     * Returns a number that grows when the samples' clock may be another, as with a simulator's next recording or a new
     * driver. While it stays the same, each stream's times increase.
     */
    default long clockId() {
        return 0;
    }

    /** Returns a batch with the same content that never changes and may be passed between threads. */
    SampleBatch copy();
}
