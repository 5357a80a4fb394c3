package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.ChipSensor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Consecutive data frames of one layout, in the buffer that the FIFO is read into. While all streams have the same rate,
 * a whole read is one run, so the layout is worked out once. It is reused.
 */
final class FrameRun {
    static final int AXES_BYTES = 6;
    static final int MAG_BYTES = 8;

    private static final int ABSENT = -1;

    private final ByteBuffer bytes;
    private final int[] offsets = new int[ChipSensor.values().length];
    private int frameBytes;
    private int start;
    private int count;
    private byte tags;

    FrameRun(byte[] buffer) {
        bytes = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Says what each frame holds, and returns its length. */
    int layOut(int headerBytes, boolean hasMag, boolean hasGyro, boolean hasAccel) {
        frameBytes = headerBytes;
        append(ChipSensor.MAG, hasMag, MAG_BYTES);
        append(ChipSensor.GYRO, hasGyro, AXES_BYTES);
        append(ChipSensor.ACCEL, hasAccel, AXES_BYTES);
        return frameBytes;
    }

    /** Says where the frames begin, how many there are, and which tag bits their headers have. */
    FrameRun at(int firstByte, int frames, int tagBits) {
        start = firstByte;
        count = frames;
        tags = (byte) tagBits;
        return this;
    }

    int count() {
        return count;
    }

    byte tags() {
        return tags;
    }

    boolean has(ChipSensor sensor) {
        return offsets[sensor.ordinal()] != ABSENT;
    }

    /** Copies a sensor's sample out of each frame: its 6 or 8 bytes as one number, with the first byte lowest. */
    void copy(ChipSensor sensor, long[] samples, int firstIndex) {
        int at = start + offsets[sensor.ordinal()];
        long mask = sensor == ChipSensor.MAG ? -1 : (1L << (AXES_BYTES * Byte.SIZE)) - 1;
        // In local variables, since each read of a buffer makes the JIT fetch all fields anew.
        ByteBuffer buffer = bytes;
        int last = firstIndex + count - 1;
        for (int i = firstIndex, step = frameBytes; i < last; i++, at += step) {
            samples[i] = buffer.getLong(at) & mask;
        }
        if (count > 0) {
            // Only this one can lie within 8 bytes of the end.
            samples[last] = at <= buffer.limit() - Long.BYTES ? buffer.getLong(at) & mask : axesAtEnd(at);
        }
    }

    private long axesAtEnd(int at) {
        return Integer.toUnsignedLong(bytes.getInt(at)) | (long) bytes.getChar(at + Integer.BYTES) << Integer.SIZE;
    }

    private void append(ChipSensor sensor, boolean present, int length) {
        offsets[sensor.ordinal()] = present ? frameBytes : ABSENT;
        frameBytes += present ? length : 0;
    }
}
