package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.ChipFault;

/** Splits the bytes of one FIFO read into frames (header mode, section 2.5.1 of the datasheet). */
final class FifoDecoder {
    static final int LARGEST_FRAME_BYTES = 1 + FrameRun.MAG_BYTES + 2 * FrameRun.AXES_BYTES;
    static final int TIME_FRAME_BYTES = 4;

    private static final int WITHOUT_TAGS = 0xFC;
    private static final int DATA_MASK = 0xE0;
    private static final int DATA = 0x80;
    private static final int HAS_MAG = 0x10;
    private static final int HAS_GYRO = 0x08;
    private static final int HAS_ACCEL = 0x04;
    private static final int SKIP = 0x40;
    private static final int TIME = 0x44;
    private static final int INPUT_CHANGE = 0x48;

    /** What follows the last whole frame. */
    enum Ending {
        /** Nothing, or part of a frame, which the chip will send again. */
        CUT,
        /** The mark of an empty FIFO. */
        EMPTY,
        /** A time frame, which also means that the FIFO was empty. */
        TIME,
        /** A byte that is no header. */
        CORRUPT
    }

    private final byte[] bytes;
    private final FrameRun run;

    private int usedBytes;
    private int lastDataFrameAt;
    private int sensorTime;

    /** Decodes what is read into this buffer. */
    FifoDecoder(byte[] buffer) {
        bytes = buffer;
        run = new FrameRun(buffer);
    }

    /** Hands each whole frame among the buffer's first bytes to the sink. */
    Ending decode(int length, FrameSink sink) throws ChipFault {
        lastDataFrameAt = 0;
        for (usedBytes = 0; usedBytes < length; ) {
            int header = bytes[usedBytes] & WITHOUT_TAGS;
            int payload = usedBytes + 1;
            int end;
            if (header == DATA) {
                return Ending.EMPTY;
            } else if ((header & DATA_MASK) == DATA) {
                int frameBytes =
                        run.layOut(1, (header & HAS_MAG) != 0, (header & HAS_GYRO) != 0, (header & HAS_ACCEL) != 0);
                int frames = countAlike(frameBytes, length);
                if (frames == 0) {
                    break;
                }
                end = usedBytes + frames * frameBytes;
                lastDataFrameAt = end - frameBytes;
                sink.data(run.at(usedBytes, frames, bytes[usedBytes] & 0xFF & ~WITHOUT_TAGS));
            } else if (header == SKIP || header == INPUT_CHANGE) {
                end = payload + 1;
                if (end > length) {
                    break;
                } else if (header == SKIP) {
                    sink.skipped();
                } else {
                    sink.inputChanged(bytes[payload] & 0xFF);
                }
            } else if (header != TIME) {
                return Ending.CORRUPT;
            } else if (usedBytes + TIME_FRAME_BYTES > length) {
                break;
            } else {
                sensorTime = LittleEndian.uint24(bytes, payload);
                return Ending.TIME;
            }
            usedBytes = end;
        }
        return Ending.CUT;
    }

    /** Returns how many bytes the whole frames took, not counting a time frame. */
    int usedBytes() {
        return usedBytes;
    }

    /** Returns where the last whole data frame begins; 0 if there is none. */
    int lastDataFrameAt() {
        return lastDataFrameAt;
    }

    /** Returns the content of the time frame. */
    int sensorTime() {
        return sensorTime;
    }

    /** Returns how many whole frames in a row have the very header of the next. */
    private int countAlike(int frameBytes, int length) {
        int frames = 0;
        byte header = bytes[usedBytes];
        for (int at = usedBytes, last = length - frameBytes; at <= last && bytes[at] == header; at += frameBytes) {
            frames++;
        }
        return frames;
    }
}
