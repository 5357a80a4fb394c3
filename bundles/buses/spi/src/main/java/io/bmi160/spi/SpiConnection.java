package io.bmi160.spi;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.linux.Block;
import io.bmi160.linux.Errno;
import io.bmi160.linux.ReadLimit;
import io.bmi160.linux.Scope;

/**
 * An open chip select. A read is one message of two half-duplex transfers, which works on 3 wires and on 4. No message is
 * repeated, not even after a signal, since it may have eaten from the FIFO.
 */
final class SpiConnection implements BusConnection {
    private static final int SPI_IOC_MESSAGE_1 = 0x40206B00;
    private static final int SPI_IOC_MESSAGE_2 = 0x40406B00;
    /** The size of {@code spi_ioc_transfer}, whose addresses have 64 bits on any processor. */
    private static final int TRANSFER_BYTES = 32;

    private static final int TX_BUF = 0;
    private static final int RX_BUF = 8;
    private static final int LENGTH = 16;
    private static final int SPEED_HZ = 20;
    private static final int BITS_PER_WORD = 26;
    private static final int MAX_WRITE_BYTES = 64;

    private final Scope scope;
    private final int descriptor;
    private final ReadLimit limit;
    private final SpiSettings settings;
    private final Block transfers;
    private final Block written;
    private final Block received;

    SpiConnection(Scope scope, int descriptor, ReadLimit limit, SpiSettings settings) {
        this.scope = scope;
        this.descriptor = descriptor;
        this.limit = limit;
        this.settings = settings;
        limit.keepTo(settings.maxReadBytes);
        transfers = scope.allocate(2 * TRANSFER_BYTES);
        written = scope.allocate(MAX_WRITE_BYTES);
        received = scope.allocate(ReadLimit.LONGEST_BYTES);
        transfers.bytes().putLong(TX_BUF, written.address()).putLong(TRANSFER_BYTES + RX_BUF, received.address());
        for (int start = 0; start <= TRANSFER_BYTES; start += TRANSFER_BYTES) {
            transfers.bytes().putInt(start + SPEED_HZ, settings.speedHz).put(start + BITS_PER_WORD, (byte) Byte.SIZE);
        }
    }

    static BusException failure(String device, int result) {
        String where = device + " (" + Errno.nameOf(result) + ")";
        switch (Errno.of(result)) {
            case ESHUTDOWN:
            case ENODEV:
                return new BusException(
                        "The controller has gone from " + where + ". Plug it in again, or load its driver.");
            case EINVAL:
                return new BusException(
                        "The controller refuses a transfer on " + where + ". Try another speed.hz, and wires = 4.");
            default:
                return new BusException("A transfer failed on " + where + ". If that recurs, see what dmesg says.");
        }
    }

    @Override
    public BusType type() {
        return settings.wires == 3 ? BusType.SPI_3_WIRE : BusType.SPI_4_WIRE;
    }

    /** A controller rounds its clock down, never up. */
    @Override
    public int speedHz() {
        return settings.speedHz;
    }

    @Override
    public int maxReadBytes() {
        return limit.bytes();
    }

    @Override
    public boolean isMaxReadBytesConfigured() {
        return settings.maxReadBytes > 0;
    }

    @Override
    public void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
        if (!scope.enter()) {
            throw new BusException("The connection to " + settings.device + " is closed.");
        }
        try {
            limit.check(readLength, settings.device);
            written.copyIn(0, write, writeLength);
            transfers.bytes().putInt(LENGTH, writeLength).putInt(TRANSFER_BYTES + LENGTH, readLength);
            int request = readLength > 0 ? SPI_IOC_MESSAGE_2 : SPI_IOC_MESSAGE_1;
            int result = scope.kernel().ioctl(descriptor, request, transfers.address());
            if (result < 0) {
                // spidev refuses a length with the first, and some controllers with the second.
                boolean tooLong =
                        (Errno.EMSGSIZE.is(result) || Errno.EINVAL.is(result)) && limit.shrinkBelow(readLength);
                throw tooLong ? limit.refusal(readLength, settings.device) : failure(settings.device, result);
            }
            received.copyOut(0, read, readLength);
            limit.prove(readLength);
        } finally {
            scope.leave();
        }
    }

    @Override
    public void close() {
        scope.close();
    }
}
