package io.bmi160.simulator;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.NoAnswerException;
import java.util.Arrays;

/** An adapter between the driver and another bus, which goes wrong as a real one is known to. Adapters can be stacked. */
public final class SimulatedAdapter implements BusConnector {
    /** How an adapter carries out a transfer. */
    @FunctionalInterface
    public interface Behaviour {
        /** Does what {@link BusConnection#transfer} does, by way of the bus behind the adapter. */
        void transfer(BusConnection bus, byte[] write, int writeLength, byte[] read, int readLength)
                throws BusException;
    }

    private static final int ADDRESS_MASK = 0x7F;

    private final BusConnector bus;
    private final Behaviour behaviour;

    /** Puts a behaviour of your own in front of a bus. All but the transfers is passed on. */
    public SimulatedAdapter(BusConnector bus, Behaviour behaviour) {
        this.bus = bus;
        this.behaviour = behaviour;
    }

    /** Keeps a read's length in 8 bits, as the nRF52832's SPI does. It reports success, and the rest is zeros. */
    public static SimulatedAdapter withEightBitLength(BusConnector bus) {
        return new SimulatedAdapter(bus, (inner, write, writeLength, read, readLength) -> {
            Arrays.fill(read, 0, readLength, (byte) 0);
            inner.transfer(write, writeLength, read, readLength % 256);
        });
    }

    /**
     * Splits a read, and advances the register address for each piece as if the chip were a memory. Linux 6.1 does that on
     * an FT260, at 180 or 60 bytes. The chip is taken to heed the address's lower seven bits.
     */
    public static SimulatedAdapter splittingReads(BusConnector bus, int pieceBytes) {
        requirePositive(pieceBytes);
        return new SimulatedAdapter(bus, (inner, write, writeLength, read, readLength) -> {
            inner.transfer(write, writeLength, read, Math.min(readLength, pieceBytes));
            for (int done = pieceBytes; done < readLength; done += pieceBytes) {
                byte[] address = {(byte) ((write[0] & ~ADDRESS_MASK) | ((write[0] + done) & ADDRESS_MASK))};
                byte[] piece = new byte[Math.min(pieceBytes, readLength - done)];
                inner.transfer(address, 1, piece, piece.length);
                System.arraycopy(piece, 0, read, done, piece.length);
            }
        });
    }

    /**
     * Lets the chip go after some bytes, and reads the idle line as 0xFF for the rest. An i.MX's LPI2C may do that at 256,
     * where Linux is late with its next receive command.
     */
    public static SimulatedAdapter endingReads(BusConnector bus, int afterBytes) {
        requirePositive(afterBytes);
        return new SimulatedAdapter(bus, (inner, write, writeLength, read, readLength) -> {
            int heardBytes = Math.min(readLength, afterBytes);
            inner.transfer(write, writeLength, read, heardBytes);
            Arrays.fill(read, heardBytes, readLength, (byte) 0xFF);
            if (heardBytes < readLength && inner.speedHz() > 0) {
                double bits = (readLength - heardBytes) * (inner.type() == BusType.I2C ? 9.0 : 8.0);
                long endNanos = bus.clock().nanoTime() + (long) (bits * 1e9 / inner.speedHz());
                while (bus.clock().nanoTime() - endNanos < 0) {
                    bus.clock().parkUntil(endNanos);
                }
            }
        });
    }

    /**
     * Cancels a read that is not done after some bytes, and reports that and a missing acknowledgement alike as a timeout.
     * Linux gives a CP2112 ten polls over USB, which at 2 ms each and 100 kHz is about 220 bytes.
     */
    public static SimulatedAdapter timingOut(BusConnector bus, int afterBytes) {
        requirePositive(afterBytes);
        return new SimulatedAdapter(bus, (inner, write, writeLength, read, readLength) -> {
            String timeout = "A transfer timed out in the simulated adapter (ETIMEDOUT)";
            try {
                inner.transfer(write, writeLength, read, Math.min(readLength, afterBytes));
            } catch (NoAnswerException silence) {
                throw new BusException(timeout, silence);
            }
            if (readLength > afterBytes) {
                throw new BusException(timeout);
            }
        });
    }

    @Override
    public String sensor() {
        return bus.sensor();
    }

    @Override
    public String description() {
        return bus.description();
    }

    @Override
    public BusConnection open() throws BusException {
        return new Connection(bus.open());
    }

    @Override
    public boolean isSimulated() {
        return bus.isSimulated();
    }

    @Override
    public BusClock clock() {
        return bus.clock();
    }

    private static void requirePositive(int bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("An adapter cannot stop at " + bytes + " bytes: use 1 or more");
        }
    }

    private final class Connection implements BusConnection {
        private final BusConnection inner;

        Connection(BusConnection inner) {
            this.inner = inner;
        }

        @Override
        public BusType type() {
            return inner.type();
        }

        @Override
        public int speedHz() {
            return inner.speedHz();
        }

        @Override
        public int maxReadBytes() {
            return inner.maxReadBytes();
        }

        @Override
        public boolean isMaxReadBytesConfigured() {
            return inner.isMaxReadBytesConfigured();
        }

        @Override
        public int watchdogMillis() {
            return inner.watchdogMillis();
        }

        @Override
        public void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
            behaviour.transfer(inner, write, writeLength, read, readLength);
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
