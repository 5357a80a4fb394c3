package io.bmi160.driver.chip;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import java.io.IOException;
import java.util.function.Consumer;

/** Reads and writes registers, keeps the idle times that the chip demands, and notes when each read took place. */
public final class RegisterBus {
    private static final int SPI_READ = 0x80;
    private static final int WRITE_ATTEMPTS = 3;
    private static final long STATUS_POLL_NANOS = 1_000_000;
    private static final long AWAKE_WRITE_GAP_NANOS = 2_000;
    private static final long ASLEEP_WRITE_GAP_NANOS = 450_000;
    private static final long ASLEEP_I2C_GAP_NANOS = 400_000;

    /** The connection, for what it says about itself. */
    public final BusConnection connection;

    public final BusClock clock;
    private final boolean i2c;
    /** The time of one byte at the bus's stated speed; 0 if that is unknown. */
    public final double byteNanos;
    /** What has been learned about long reads. */
    public final ReadLength readLength;

    private final Consumer<Transfer> trace;
    private final Transfer last = new Transfer();
    private final byte[] oneByte = new byte[1];
    /** A bus that has once been quicker than it claims to be tells nothing about where in a transfer a byte was. */
    private double trustedByteNanos;

    private boolean awake;
    private boolean fifoReadable;
    private long idleUntilNanos;
    private long busyNanos;

    /** Takes over a chip in an unknown state, with what earlier connections have learned, and shows each transfer to a trace. */
    public RegisterBus(BusConnection connection, BusClock clock, ReadLength readLength, Consumer<Transfer> trace) {
        this.readLength = readLength;
        this.trace = trace;
        this.connection = connection;
        this.clock = clock;
        i2c = connection.type() == BusType.I2C;
        byteNanos = byteNanos(connection);
        trustedByteNanos = byteNanos;
        // The previous user may have written just now.
        idleUntilNanos = clock.nanoTime() + ASLEEP_WRITE_GAP_NANOS;
    }

    /** Reads a burst into the start of {@code bytes}. */
    public void read(int register, byte[] bytes, int length) throws BusException {
        last.write[0] = (byte) (i2c ? register : register | SPI_READ);
        transfer(1, bytes, length, i2c && !awake ? ASLEEP_I2C_GAP_NANOS : 0);
        if ((addressingBytes() + length - 1) * byteNanos > lastTransferNanos()) {
            trustedByteNanos = 0;
        }
    }

    /** Reads one register. */
    public int read(int register) throws BusException {
        read(register, oneByte, 1);
        return oneByte[0] & 0xFF;
    }

    /** Writes one register. */
    public void write(int register, int value) throws BusException {
        last.write[0] = (byte) register;
        last.write[1] = (byte) value;
        transfer(2, oneByte, 0, awake ? AWAKE_WRITE_GAP_NANOS : ASLEEP_WRITE_GAP_NANOS);
    }

    /** Makes a register hold a value. It reads first, so that a repeat after a failure does not write twice. */
    public void set(int register, int value) throws IOException {
        for (int attempt = 0; read(register) != value; attempt++) {
            if (attempt == WRITE_ATTEMPTS) {
                throw ChipFault.lasting("The chip does not keep " + Register.hex(value) + " in register "
                        + Register.hex(register) + ". Check its power and wiring, or slow the bus down.");
            }
            write(register, value);
        }
    }

    /** Returns whether a bit of {@link Register#STATUS} comes up within a time. */
    public boolean awaitStatus(int bit, long patienceNanos) throws BusException {
        long deadlineNanos = nanoTime() + patienceNanos;
        while (true) {
            // The last read comes after the deadline, so a host that was held up does not blame the chip.
            boolean isLate = nanoTime() - deadlineNanos >= 0;
            boolean isUp = (read(Register.STATUS) & bit) != 0;
            if (isUp || isLate) {
                return isUp;
            }
            rest(STATUS_POLL_NANOS);
        }
    }

    /** Keeps the bus idle for at least this long after the last transfer. */
    public void rest(long nanos) {
        if (last.endNanos + nanos - idleUntilNanos > 0) {
            idleUntilNanos = last.endNanos + nanos;
        }
    }

    /** Returns whether a sensor or the secondary interface is known to be in normal mode. */
    public boolean mayReadFifo() {
        return fifoReadable;
    }

    /** Only the accelerometer or the gyroscope in normal mode makes the chip {@code awake}, with short idle times. */
    public void setPower(boolean awake, boolean fifoReadable) {
        this.awake = awake;
        this.fifoReadable = fifoReadable;
        if (!awake) {
            rest(ASLEEP_WRITE_GAP_NANOS);
        }
    }

    /**
     * Returns the earliest time at which the chip can have sent a byte of the last read. The datasheet does not say
     * where within a byte the chip prepares the next, so this and {@link #latestNanos} each give one byte away.
     */
    public long earliestNanos(int byteIndex) {
        return last.startNanos + (long) ((addressingBytes() + byteIndex - 1) * trustedByteNanos);
    }

    /** Returns the latest time at which the chip can have sent a byte of the last read. */
    public long latestNanos(int byteIndex) {
        return last.endNanos - (long) ((last.readLength - byteIndex - 1) * trustedByteNanos);
    }

    /** Returns how much of those two bounds rests on the bus's stated speed, which the host's delays can hide as wrong. */
    public long assumedNanos() {
        return (long) ((addressingBytes() + last.readLength) * trustedByteNanos);
    }

    /** Forgets that the bus has been quicker than it claims to be. If it is, the next long read shows that again. */
    public void trustStatedSpeed() {
        trustedByteNanos = byteNanos;
    }

    /** Returns how long the last transfer took. */
    public long lastTransferNanos() {
        return last.endNanos - last.startNanos;
    }

    /** Returns how long all transfers have taken together. */
    public long busyNanos() {
        return busyNanos;
    }

    /** Returns how many bytes precede the data of a read. */
    public int addressingBytes() {
        return addressingBytes(connection);
    }

    /** Returns how many bytes precede the data of a read on a connection. */
    public static int addressingBytes(BusConnection connection) {
        return connection.type() == BusType.I2C ? 3 : 1;
    }

    /** Returns the time of one byte at a connection's stated speed; 0 if that is unknown. */
    public static double byteNanos(BusConnection connection) {
        return connection.speedHz() > 0 ? (connection.type() == BusType.I2C ? 9e9 : 8e9) / connection.speedHz() : 0;
    }

    /** Returns whether the bus is SPI, on three wires or four. */
    public boolean isSpi() {
        return !i2c;
    }

    /** Returns the time on the bus's clock. */
    public long nanoTime() {
        return clock.nanoTime();
    }

    private void transfer(int writeLength, byte[] bytes, int length, long gapAfterNanos) throws BusException {
        last.writeLength = writeLength;
        last.read = bytes;
        last.readLength = length;
        last.failed = true;
        for (last.startNanos = clock.nanoTime();
                last.startNanos - idleUntilNanos < 0;
                last.startNanos = clock.nanoTime()) {
            clock.parkUntil(idleUntilNanos);
        }
        try {
            connection.transfer(last.write, writeLength, bytes, length);
            last.failed = false;
        } finally {
            // The chip may have seen a transfer that failed.
            last.endNanos = clock.nanoTime();
            busyNanos += last.endNanos - last.startNanos;
            idleUntilNanos = last.endNanos + gapAfterNanos;
            trace.accept(last);
        }
    }
}
