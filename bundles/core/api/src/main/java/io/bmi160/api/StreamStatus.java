package io.bmi160.api;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** The settings and counters of one stream. Immutable. */
@ProviderType
public interface StreamStatus {
    /** Returns the configured rate; 0 if the stream is off. */
    double nominalRateHz();

    /** Returns the rate measured against the host's clock; 0 while no samples flow. */
    double rateHz();

    /** Returns the configured range, in the unit of the {@link StreamType}; 0 if the stream is off. */
    double range();

    /** Returns how many samples were read from the chip. */
    long samples();

    /** Returns how many samples were lost between chip and driver. */
    long lost();

    /**
     * Returns how many samples were withheld while the sensor settled. Those after a wake or a change of rate or filter
     * are a gap, and lost too. Those of a start come before the stream begins, and are worked out from the rate.
     */
    default long unsettled() {
        return 0;
    }

    /** Returns whether the stream is configured to deliver samples. */
    default boolean isOn() {
        return nominalRateHz() > 0;
    }

    /**
     * Returns the keys that shape the stream's frequency response, besides its rate, with their values in force. Results
     * are comparable while it stays equal. It is empty where no chip filters the samples.
     */
    default Map<String, String> filter() {
        return Collections.emptyMap();
    }

    /**
     * Returns the stream's rate in the recording behind the sensor, above half of which the samples hold nothing of it; 0
     * if its rows tell none. A live sensor has none.
     */
    default OptionalDouble sourceRateHz() {
        return OptionalDouble.empty();
    }

    /** Returns whether a recording is behind the sensor, and has nothing for this stream. */
    default boolean isMissingInSource() {
        return false;
    }
}
