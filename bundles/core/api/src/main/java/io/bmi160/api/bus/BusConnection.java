package io.bmi160.api.bus;

import org.osgi.annotation.versioning.ConsumerType;

/** Moves bytes to and from one chip, and knows nothing of its registers. One thread transfers; any thread may close. */
@ConsumerType
public interface BusConnection extends AutoCloseable {
    /** Returns the kind of bus. */
    BusType type();

    /**
     * Returns the clock rate, or 0 if it is unknown. Timestamps rely on the bus being no faster than this, so do not
     * guess.
     */
    int speedHz();

    /** Returns how many bytes one transfer can read. It may shrink when a transfer fails for its length. */
    int maxReadBytes();

    /** Returns whether the user has set that length. If not, the driver tries shorter reads when long ones go wrong. */
    default boolean isMaxReadBytesConfigured() {
        return false;
    }

    /**
     * Returns after how long the chip is to let go of an I2C bus that it holds: 1 or 50 ms, or 0 for never. The driver
     * sets that up after each reset.
     */
    default int watchdogMillis() {
        return 0;
    }

    /**
     * Sends bytes and then receives bytes, in one transaction: joined by a repeated start on I2C, and with chip select
     * held on SPI. Both arrays are used from index 0.
     *
     * @param readLength 0 to send only
     * @throws BusException if it failed or the connection is closed; the chip may have seen any part of the transfer
     */
    void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException;

    /** Releases the chip. Closing again does nothing. */
    @Override
    void close();
}
