package io.bmi160.api.bus;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Knows where on this machine a chip could be. Each kind of bus registers one, configured or not, for {@code probe}. */
@ConsumerType
public interface BusFinder {
    /** Returns the last word of the factory PID that configures this kind of bus, such as {@code i2c}. */
    String part();

    /** Returns the device nodes of this kind that exist now, in order, without opening any. */
    List<String> devices();

    /**
     * Returns a message on each chip that the operating system knows on this kind of bus, with how to free it if a driver
     * holds it. It opens no device node, and such a chip need not have one.
     */
    default List<String> knownChips() {
        return Collections.emptyList();
    }

    /** Returns how to get such a device node, for a machine that has none. */
    String howToEnable();

    /** Returns the places to look on a device node; none if it is of another kind. */
    List<BusCandidate> candidates(String device);

    /** Returns what a device node is, such as its adapter's name and speed, without opening it. */
    Optional<String> describe(String device);
}
