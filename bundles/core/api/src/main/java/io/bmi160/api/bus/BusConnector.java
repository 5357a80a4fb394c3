package io.bmi160.api.bus;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The way to one chip. The driver with the same sensor name uses it, and looks at the name again whenever the service's
 * properties change.
 */
@ConsumerType
public interface BusConnector {
    /** Returns the name of the sensor that this bus leads to. */
    String sensor();

    /** Returns where the chip is attached, in words, such as {@code /dev/i2c-1, address 0x68}. */
    String description();

    /**
     * Opens the chip for one user. To apply changed bus settings, a connector closes that connection; the driver then
     * opens another.
     *
     * @throws BusException if the bus is missing, forbidden or already open
     */
    BusConnection open() throws BusException;

    /** Returns whether no real chip is behind this bus. The sensor's stored state is then kept apart from a real one's. */
    default boolean isSimulated() {
        return false;
    }

    /** Returns whether the gyroscope has nothing to feel, as with a recording that lacks it. The driver then leaves it off. */
    default boolean lacksGyro() {
        return false;
    }

    /** Returns the clock on which this bus's transfers take place. It must always be the same object. */
    default BusClock clock() {
        return BusClock.system();
    }
}
