package io.bmi160.driver.fifo;

import io.bmi160.api.bus.BusException;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ReadLength;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;

/** Makes the reads of FIFO_DATA, and tells {@link ReadLength} how each turned out. A read is suspect until it is confirmed. */
final class FifoReads {
    private static final int PADDED_FROM_BYTES = 256;

    private final RegisterBus bus;
    private final Timeline timeline;
    private final ReadLength learned;
    /** The read that a failure would be blamed on; 0 if there is none. */
    private int suspectLength;

    private int suspectPosition;

    FifoReads(RegisterBus bus, Timeline timeline) {
        this.timeline = timeline;
        this.bus = bus;
        learned = bus.readLength;
    }

    /** Returns how many bytes one read may have. */
    int limitBytes() throws ChipFault {
        return Math.min(FifoReader.requireLongEnoughReads(bus.connection), learned.limitBytes(bus.nanoTime()));
    }

    /**
     * Returns the length for a read of frames with headers. Only a header shows padding before it, so an untried read does
     * not end within a frame's length of where adapters begin to pad.
     */
    int lengthFor(int wantedBytes) throws ChipFault {
        int showsPaddingBytes = PADDED_FROM_BYTES + FifoDecoder.LARGEST_FRAME_BYTES + 1;
        boolean mayEndPadded = wantedBytes >= PADDED_FROM_BYTES && provenBytes() <= PADDED_FROM_BYTES;
        return Math.min(mayEndPadded ? Math.max(wantedBytes, showsPaddingBytes) : wantedBytes, limitBytes());
    }

    /** Returns how far into a read the adapter is known to deliver true bytes. */
    int provenBytes() {
        return learned.provenBytes();
    }

    void read(byte[] into, int length) throws BusException {
        suspect(length, 0);
        bus.read(Register.FIFO_DATA, into, length);
    }

    /**
     * Judges the last read by how its frames with headers end. Padding within a frame shows only in the header after it.
     *
     * @return false if its frames must be given up, though nothing is known to be wrong
     */
    boolean judge(FifoDecoder.Ending ending, int usedBytes) throws ChipFault {
        int length = suspectLength;
        boolean isProven = usedBytes <= provenBytes();
        suspect(length, usedBytes + (ending == FifoDecoder.Ending.TIME ? FifoDecoder.TIME_FRAME_BYTES : 1));
        // A time frame is due after frames. An end mark in its place may be a register that a split read has reached.
        if (ending == FifoDecoder.Ending.CORRUPT || (ending == FifoDecoder.Ending.EMPTY && !isProven)) {
            throw garbled(length, suspectPosition);
        }
        if (usedBytes == length && !isProven) {
            suspect(0, 0);
            // Normally the count of samples would show a cut frame, which comes twice. After a loss it does not.
            if (learned.isInDoubt()) {
                learned.avoid(length, bus.nanoTime());
                return false;
            }
        } else if (ending != FifoDecoder.Ending.TIME || usedBytes == 0) {
            confirm(length, Math.min(suspectPosition, length));
            if (ending == FifoDecoder.Ending.CUT) {
                learned.noteFull(length);
            }
        }
        return true;
    }

    /** The time frame of the last read fits the chip's clock. */
    void confirmTimeFrame() {
        confirm(suspectLength, suspectPosition);
    }

    /** The first {@code checkedBytes} of a read are known to be true. */
    void confirm(int length, int checkedBytes) {
        learned.noteSound(length, checkedBytes);
        suspect(0, 0);
    }

    /** Returns the fault of a read that was wrong by a position. */
    ChipFault garbled(int length, int position) {
        suspect(length, position);
        // An adapter that cuts a read is back early, which says nothing about its speed.
        bus.trustStatedSpeed();
        String cure = "Check the wiring, or slow the bus down.";
        if (learned.isUntried(length, position)) {
            cure = bus.connection.isMaxReadBytesConfigured()
                    ? "If that recurs, lower the bus's max.read.bytes to less than " + length + "."
                    : "If that recurs, the driver tries reads of fewer than " + length + " bytes.";
        }
        return ChipFault.suspected("The chip's FIFO held bytes that make no sense. " + cure);
    }

    /** Notes that a poll has failed. Returns whether the length is to blame, so that the next tries shorter reads. */
    boolean shortenAfterFailure() {
        boolean untried = learned.isUntried(suspectLength, suspectPosition);
        boolean shortens = learned.shortenAfterFailure(bus.connection, suspectLength, suspectPosition, bus.nanoTime());
        if (untried || shortens) {
            // What a long read has left in the FIFO spans much time, and the loss would hide a pause in it.
            timeline.distrustUntilRelease();
        }
        suspect(0, 0);
        return shortens;
    }

    private void suspect(int length, int position) {
        suspectLength = length;
        suspectPosition = position;
    }
}
