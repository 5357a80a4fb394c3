package io.bmi160.steps;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One sensor's step total. There is a service for each configuration, with the property {@code sensor}, whether or not
 * the chip answers. The methods are thread-safe and never touch the bus.
 */
@ProviderType
public interface StepCounter {
    /** The type of the event that follows each change of the total. */
    String TOTAL_EVENT = "steps.total";

    /** Returns the sensor's name. */
    String sensor();

    /** Returns the total as of the last read of the chip, which is at most a second ago while the sensor runs. */
    StepTotal total();

    /**
     * Sets the total to zero, and returns when that is stored.
     *
     * @return the total until then. Each step is either in it or in the new one
     * @throws IOException if the state file cannot be replaced; the total is unchanged then
     */
    StepTotal reset() throws IOException;
}
