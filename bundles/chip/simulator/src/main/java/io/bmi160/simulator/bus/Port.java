package io.bmi160.simulator.bus;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.register.Reg;
import java.util.Arrays;

/** The chip's end of the wires. It plays one transfer byte by byte, moving the chip's time on with each. */
abstract class Port {
    private static final int NO_SUCH_HEADER = 0xF0;

    final Chip chip;
    final BusFaults faults;
    final IdleRules idleRules;

    private final boolean threeWire;
    private final double byteNanos;
    private long startNanos;
    private int clockedBytes;

    Port(Chip chip, BusSpec spec, BusFaults faults, int bitsPerByte) {
        this.chip = chip;
        this.faults = faults;
        threeWire = spec.type == BusType.SPI_3_WIRE;
        byteNanos = bitsPerByte * 1e9 / spec.speedHz;
        idleRules = new IdleRules(chip, spec.type == BusType.I2C);
    }

    /** Begins at the chip's present time, and leaves that at the end of the last byte. */
    final void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
        if (faults.transfersToFail > 0) {
            faults.transfersToFail--;
            throw injectedFailure("before its first byte");
        }
        startNanos = chip.nowNanos();
        clockedBytes = 0;
        try {
            exchange(write, writeLength, read, readLength);
        } finally {
            idleRules.transferEnded();
            if (faults.stuckValue != BusFaults.NONE) {
                Arrays.fill(read, 0, readLength, (byte) faults.stuckValue);
                chip.complaints.excuse();
            }
        }
    }

    abstract void exchange(byte[] write, int writeLength, byte[] read, int readLength) throws BusException;

    void strandOnHiddenPage() {
        chip.strandOnHiddenPage(threeWire);
    }

    /** Lets some bytes' time pass. */
    final void clock(int bytes) {
        clockedBytes += bytes;
        chip.advanceTo(startNanos + (long) Math.ceil(clockedBytes * byteNanos * faults.slowness));
    }

    /** Returns whether the chip hears a transfer that begins now. */
    final boolean isListening() {
        if (faults.disconnected) {
            chip.complaints.excuse();
        } else if (!chip.startUp.isReady() && !chip.startUp.isOverdue()) {
            chip.complaints.addUnlessExcused("a transfer came while the chip was starting: wait 1 ms after a reset");
        }
        return !faults.disconnected && chip.startUp.isReady();
    }

    /** Takes the bytes from index 1 on. Each lands when its last bit has arrived. */
    final void writeBurst(int firstAddress, byte[] bytes, int length, boolean admitted) {
        boolean wasFast = chip.interfaceMode.isFast();
        int taken = takenOfWrite(firstAddress, length - 1, admitted);
        for (int i = 0; i < length - 1; i++) {
            clock(1);
            if (i < taken && chip.startUp.isReady()) {
                chip.write(addressAfter(firstAddress, i), bytes[i + 1] & 0xFF);
            }
        }
        if (taken > 0) {
            idleRules.wrote(firstAddress, wasFast && chip.interfaceMode.isFast());
        }
    }

    /** Each byte is fetched as its first bit leaves. The host does not keep the first {@code unheard} of them. */
    final void readBurst(int firstAddress, int unheard, byte[] into, int from, int to) throws BusException {
        int fifoBytes = 0;
        chip.reader.beginBurst(firstAddress);
        try {
            for (int i = 0; i < unheard + to - from; i++) {
                int address = addressAfter(firstAddress, i);
                int value = address == Reg.FIFO_DATA ? readFifo(fifoBytes++) : chip.read(address);
                if (i >= unheard) {
                    into[from + i - unheard] = (byte) value;
                }
                clock(1);
            }
            if (fifoBytes > 0 && faults.fifoBytesBeforeFailure != BusFaults.NONE) {
                throw failFifoRead(fifoBytes);
            }
        } finally {
            chip.reader.endBurst();
        }
    }

    private int readFifo(int bytesSoFar) throws BusException {
        if (bytesSoFar == faults.fifoBytesBeforeFailure) {
            throw failFifoRead(bytesSoFar);
        }
        int value = chip.read(Reg.FIFO_DATA);
        if (faults.corruptsFifoRead) {
            faults.corruptsFifoRead = false;
            return NO_SUCH_HEADER;
        }
        return value;
    }

    private int takenOfWrite(int address, int count, boolean admitted) {
        // Over three wires the id cannot be read before this write, and those parts keep the same bit there.
        boolean unavoidable = threeWire && address == Reg.IF_CONF && count == 1;
        if (chip.identity.isForeign() && !unavoidable) {
            chip.complaints.add("wrote to " + hex(address) + " of a part with the id " + hex(chip.identity.chipId())
                    + ", which has other registers: read the id first");
            return 0;
        }
        if (faults.writesToDrop > 0) {
            faults.writesToDrop--;
            chip.complaints.excuse();
            return 0;
        }
        if (admitted && count > 1 && !chip.interfaceMode.isFast()) {
            chip.complaints.addUnlessExcused(
                    "a burst write to " + hex(address) + " in suspend or low power: write one register at a time");
            return 1;
        }
        return admitted ? count : 0;
    }

    private BusException failFifoRead(int bytes) {
        faults.fifoBytesBeforeFailure = BusFaults.NONE;
        return injectedFailure("after " + bytes + " bytes of the FIFO");
    }

    private static BusException injectedFailure(String when) {
        return new BusException("The simulated transfer failed " + when + ", because that fault was injected");
    }

    /** The address rises through a burst, but never leaves FIFO_DATA. */
    private static int addressAfter(int first, int bytes) {
        int untilFifo = (Reg.FIFO_DATA - first) & (Reg.COUNT - 1);
        return (first + Math.min(bytes, untilFifo)) & (Reg.COUNT - 1);
    }
}
