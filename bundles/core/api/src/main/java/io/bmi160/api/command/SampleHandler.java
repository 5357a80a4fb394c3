package io.bmi160.api.command;

import io.bmi160.api.SampleBatch;
import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Takes the samples of {@link Invocation#stream}, one call at a time, on a listener's thread. An exception ends the
 * stream and is thrown to the command.
 */
@ConsumerType
@FunctionalInterface
public interface SampleHandler {
    /**
     * Takes the next samples.
     *
     * @param batch valid only during this call
     * @param untilNanos where the stream ends, as far as that is known. Samples at or after this time are not part of it
     */
    void onSamples(SampleBatch batch, long untilNanos) throws IOException;

    /** Called ten times a second of real time, between the other calls, even while no samples come. */
    default void onTick() {}

    /**
     * Follows the last batch, unless the stream is cut short. Virtual time stands still during the call, so what is read
     * here is the same in every run.
     */
    default void onEnd() throws IOException {}
}
