package io.bmi160.api;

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
}
