package io.bmi160.api.bus;

import io.bmi160.api.StreamType;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A source of motion that can wait for its audience and may come to an end, such as a simulator that replays a
 * recording. A command starts it once it listens, so that it misses nothing and every run is the same.
 */
@ConsumerType
public interface Playback {
    /** Returns the name of the sensor that feels the motion. */
    String sensor();

    /**
     * Offers the bus to the driver, unless that has happened already.
     *
     * @throws IOException if the recording cannot be read; the message names the line and the cause
     */
    void start() throws IOException;

    /**
     * Returns when the recording ends, on the samples' clock. It is known before any later sample is delivered, and
     * never if the motion is endless.
     */
    OptionalLong endNanos();

    /** Returns whether the recording has nothing for a stream, whose samples then do not follow the motion. */
    default boolean lacks(StreamType type) {
        return false;
    }

    /** Returns whether gravity has been taken out of the recording's acceleration, once it has started. */
    default boolean lacksGravity() {
        return false;
    }

    /**
     * Returns the recording's own rate for a stream, once it has started; 0 if its rows tell none. Above half of that
     * rate, the samples hold nothing but the simulated chip's noise.
     */
    default OptionalDouble rateHz(StreamType type) {
        return OptionalDouble.empty();
    }

    /** Returns why the recording is not replayed with the driver's present settings, and which key to change. */
    default Optional<String> objection() {
        return Optional.empty();
    }

    /** Returns why the recording ended early. */
    Optional<String> failure();
}
