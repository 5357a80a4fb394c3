package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ReadLength;

/**
 * Tells whether reads of frames without headers came whole. The chip sends a frame again that was read only in part. So a
 * read goes on into one more frame, and the next read must begin with those very bytes. The last frame is read twice.
 */
final class HeaderlessCheck {
    /** No filter brings an axis from this many counts to exactly zero within two samples. */
    private static final int FAR_FROM_ZERO = 512;

    /** With fewer, a quiet gyroscope's zeros could pass for padding. */
    private static final int SHORTEST_OVERLAP_BYTES = 8;

    private final FifoReads reads;
    private final byte[] bytes;
    private final byte[] overlap = new byte[FifoDecoder.LARGEST_FRAME_BYTES];
    private int overlapBytes;
    private int overlappingLength;
    private boolean lastAccelWasLarge;

    /** Checks what is read into this buffer. */
    HeaderlessCheck(FifoReads reads, byte[] buffer) {
        this.reads = reads;
        bytes = buffer;
    }

    /** The next read does not follow on from the last. */
    void restart() {
        overlapBytes = 0;
    }

    /**
     * Returns the length of the next read. Lengths grow in small steps, since a split read can come back to the FIFO and
     * so be false only in its middle.
     */
    int nextLength(int leftBytes, int frameBytes) throws ChipFault {
        if (leftBytes == frameBytes && overlapBytes == frameBytes - 1) {
            return frameBytes;
        }
        int length = Math.min(leftBytes - 1, Math.min(reads.limitBytes(), reads.provenBytes() + ReadLength.SAFE_BYTES));
        int rest = length % frameBytes;
        boolean overlapsTooLittle = rest < Math.min(frameBytes - 1, SHORTEST_OVERLAP_BYTES) && length >= 2 * frameBytes;
        return overlapsTooLittle ? length - rest - 1 : length;
    }

    /** Returns whether the last read ends with the frame that this one begins with, and if so confirms it. */
    boolean followsOn() {
        for (int i = 0; i < overlapBytes; i++) {
            if (bytes[i] != overlap[i]) {
                return false;
            }
        }
        if (overlapBytes > 0) {
            reads.confirm(overlappingLength, overlappingLength);
        }
        return true;
    }

    /** Returns the fault of a read that the next did not follow on from. */
    ChipFault mismatch() {
        return reads.garbled(overlappingLength, overlappingLength);
    }

    /** Takes in a read, and throws if it ends in padding. */
    void accept(int length, int frameBytes, boolean hasAccel) throws ChipFault {
        overlapBytes = length % frameBytes;
        overlappingLength = length;
        System.arraycopy(bytes, length - overlapBytes, overlap, 0, overlapBytes);
        if (hasAccel && isPadded(length, frameBytes)) {
            // Short reads get through in the end, in case the chip does read zero.
            lastAccelWasLarge &= length > ReadLength.SAFE_BYTES;
            throw mismatch();
        }
        if (overlapBytes == 0) {
            reads.confirm(length, length);
        }
    }

    /**
     * The overlap shows nothing if it is zeros anyway, or if both reads are padded. But an acceleration, which is the last
     * sample in a frame, does not turn into all 0x00 or 0xFF at once.
     */
    private boolean isPadded(int length, int frameBytes) {
        byte last = bytes[length - 1];
        int paddedFrom = length;
        while ((last == 0 || last == -1) && paddedFrom > 0 && bytes[paddedFrom - 1] == last) {
            paddedFrom--;
        }
        int framesEnd = length - length % frameBytes;
        boolean endsFlat = paddedFrom <= framesEnd - FrameRun.AXES_BYTES;
        int soundEnd = endsFlat ? paddedFrom - paddedFrom % frameBytes : framesEnd;
        if (soundEnd > 0) {
            lastAccelWasLarge = false;
            for (int at = soundEnd - FrameRun.AXES_BYTES; at < soundEnd; at += Short.BYTES) {
                lastAccelWasLarge |= Math.abs(LittleEndian.int16(bytes, at)) >= FAR_FROM_ZERO;
            }
        }
        return endsFlat && lastAccelWasLarge;
    }
}
