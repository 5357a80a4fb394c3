package io.bmi160.api.bus;

import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** One place where a chip could be, such as one address on an I2C bus. */
@ConsumerType
public interface BusCandidate {
    /** Whether a search may read registers at a place. To another kind of device, such a read can be a command. */
    enum Access {
        /** It does no harm to what is there. */
        HARMLESS,
        /** Only if the user names the device node or agrees. */
        ON_REQUEST,
        /** A device without registers is there. */
        NEVER
    }

    /** Returns the place in words, such as {@code /dev/i2c-1, address 0x68}. */
    String description();

    /** Returns the keys that configure the bus for this place, in the order in which to show them. */
    Map<String, String> configuration();

    /**
     * Finds out whether registers may be read here, without writing a byte to the bus.
     *
     * @throws BusException if the place is missing, forbidden or in use, or nothing answers
     */
    default Access access() throws BusException {
        return Access.HARMLESS;
    }

    /**
     * Opens the place, as {@link BusConnector#open()} would with that configuration.
     *
     * @throws BusException if it is missing, forbidden or in use
     */
    BusConnection open() throws BusException;
}
