package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.engine.Flag;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The FIFO's memory: whole frames in, the oldest out when it is full. {@link FifoReadout} is its other end. */
final class Fifo extends Block {
    static final int LARGEST_FRAME_BYTES = 21;
    static final int MAG_BYTES = 8;

    private static final int CAPACITY_BYTES = 1024;
    private static final int CONTROL_FRAME_BYTES = 2;
    private static final int SLOTS = CAPACITY_BYTES / CONTROL_FRAME_BYTES;
    private static final int DATA_HEADER = 0x80;
    private static final int CHANGE_HEADER = 0x48;

    private final byte[] frames = new byte[SLOTS * LARGEST_FRAME_BYTES];
    private final byte[] sizes = new byte[SLOTS];
    private final List<Integer> changes = new ArrayList<>();
    private int oldest;
    private int count;
    private int usedBytes;
    /** The newest of the used bytes, which the host cannot see yet. */
    private int hiddenBytes;

    private long skipped;
    private long skippedDuringBurst;

    /** The header bits of all data frames in the burst so far. */
    private int sentStreams;

    private boolean oldestIsBeingSent;

    Fifo(Block shared) {
        super(shared);
    }

    boolean takesGyro() {
        return registers.bit(Reg.FIFO_CONFIG_1, 7);
    }

    boolean takesAccel() {
        return registers.bit(Reg.FIFO_CONFIG_1, 6);
    }

    boolean takesMag() {
        return registers.bit(Reg.FIFO_CONFIG_1, 5);
    }

    boolean hasHeaders() {
        return registers.bit(Reg.FIFO_CONFIG_1, 4);
    }

    boolean givesTime() {
        return registers.bit(Reg.FIFO_CONFIG_1, 1);
    }

    /** Follows a change of FIFO_CONFIG_1: frames that could no longer be told apart are thrown away. */
    void configChanged(int changedBits) {
        if ((changedBits & (hasHeaders() ? 0x10 : 0xF0)) != 0) {
            flush();
        }
    }

    void flush() {
        count = 0;
        usedBytes = 0;
        hiddenBytes = 0;
        skipped = 0;
        oldestIsBeingSent = false;
        changes.clear();
    }

    int lengthBytes() {
        return usedBytes - hiddenBytes + (skipped > 0 ? CONTROL_FRAME_BYTES : 0);
    }

    /** Lets the host see all frames that have been added. */
    void reveal() {
        hiddenBytes = 0;
    }

    boolean isAboveWatermark() {
        int excess = lengthBytes() - 4 * registers.get(Reg.FIFO_CONFIG_0);
        return excess > 0 || (excess == 0 && has(Variant.WATERMARK_AT_EQUALITY));
    }

    boolean isFull() {
        return CAPACITY_BYTES - lengthBytes() < 2 * largestFrameBytes();
    }

    /** Returns how many more data frames are sure to leave the given FIFO interrupts as they are. */
    int framesWithoutNews(int interrupts) {
        int fullBytes = CAPACITY_BYTES - 2 * largestFrameBytes();
        int limitBytes = (interrupts & Flag.WATERMARK) != 0
                ? Math.min(fullBytes, 4 * registers.get(Reg.FIFO_CONFIG_0))
                : fullBytes;
        int frameBytes = Math.max(1, dataFrameBytes(takesMag(), takesGyro(), takesAccel()));
        return changes.isEmpty() ? Math.max(0, limitBytes - 1 - lengthBytes()) / frameBytes : 0;
    }

    /** Has an input-change frame go in ahead of the next data. */
    void noteChange(int bits) {
        if (!hasHeaders()) {
            return;
        }
        if (changes.isEmpty() || (has(Variant.SEPARATE_CHANGE_FRAMES) && changes.size() < SLOTS)) {
            changes.add(bits);
        } else {
            changes.set(changes.size() - 1, changes.get(changes.size() - 1) | bits);
        }
    }

    void addData(byte @Nullable [] mag, int @Nullable [] gyro, int @Nullable [] accel, int tag) {
        if (!changes.isEmpty()) {
            for (int bits : changes) {
                int at = allocate(CONTROL_FRAME_BYTES);
                frames[at] = CHANGE_HEADER;
                frames[at + 1] = (byte) bits;
            }
            changes.clear();
        }
        int at = allocate(dataFrameBytes(mag != null, gyro != null, accel != null));
        if (hasHeaders()) {
            frames[at++] = (byte) (DATA_HEADER
                    | tag
                    | (mag != null ? headerBit(StreamType.MAG) : 0)
                    | (gyro != null ? headerBit(StreamType.GYRO) : 0)
                    | (accel != null ? headerBit(StreamType.ACCEL) : 0));
        }
        if (mag != null) {
            System.arraycopy(mag, 0, frames, at, MAG_BYTES);
            at += MAG_BYTES;
        }
        put(accel, put(gyro, at));
    }

    /**
     * Has a sample go missing as in an overflow. A skip frame stands before all stored frames, so the stream's older
     * samples must go too, or the host would date them after the hole.
     */
    void skip(StreamType type) {
        for (int age = count - 1; age >= 0; age--) {
            int header = frames[(oldest + age) % SLOTS * LARGEST_FRAME_BYTES];
            if (!hasHeaders() || (header != CHANGE_HEADER && (header & headerBit(type)) != 0)) {
                for (int frame = 0; frame <= age; frame++) {
                    discardOldest();
                }
                break;
            }
        }
        if (sentStreams != 0 && (sentStreams & headerBit(type)) == 0) {
            // A skip frame within this burst would only cast doubt on the other streams' samples.
            skippedDuringBurst++;
        } else {
            countAsSkipped((byte) DATA_HEADER);
        }
    }

    void endBurst() {
        skipped += skippedDuringBurst;
        skippedDuringBurst = 0;
        sentStreams = 0;
    }

    /** Returns how many data frames were discarded that no skip frame has told of. */
    long skipped() {
        return skipped;
    }

    void skipReported(long reported) {
        skipped -= reported;
    }

    int firstByte() {
        return frames[oldest * LARGEST_FRAME_BYTES] & 0xFF;
    }

    /** Copies the oldest frame and returns its size. It stays until {@link #endSending} says that it arrived. */
    int beginSending(byte[] to) {
        System.arraycopy(frames, oldest * LARGEST_FRAME_BYTES, to, 0, sizes[oldest]);
        oldestIsBeingSent = true;
        sentStreams |= hasHeaders() && to[0] != CHANGE_HEADER ? to[0] : 0;
        return sizes[oldest];
    }

    /*
     * The datasheet is silent on overflow in the middle of a burst. Here the frame on the wire is sent to its end even
     * if its memory is taken meanwhile, and is lost only if the transfer stops short of that. If frames behind it go
     * too, a skip frame follows it in the same burst. So a skip frame always stands where the frames are missing.
     */
    void endSending(byte[] frame, boolean complete) {
        if (oldestIsBeingSent && complete) {
            removeOldest();
        } else if (!oldestIsBeingSent && !complete) {
            countAsSkipped(frame[0]);
            while (skipFrameLacksRoom(0)) {
                countAsSkipped(frames[oldest * LARGEST_FRAME_BYTES]);
                removeOldest();
            }
        }
        oldestIsBeingSent = false;
    }

    private int allocate(int size) {
        int needed = size == CONTROL_FRAME_BYTES ? size : largestFrameBytes();
        while (CAPACITY_BYTES - usedBytes < needed || skipFrameLacksRoom(size)) {
            discardOldest();
        }
        int slot = (oldest + count++) % SLOTS;
        sizes[slot] = (byte) size;
        usedBytes += size;
        hiddenBytes += size;
        return slot * LARGEST_FRAME_BYTES;
    }

    private void discardOldest() {
        if (!oldestIsBeingSent) {
            countAsSkipped(frames[oldest * LARGEST_FRAME_BYTES]);
        }
        oldestIsBeingSent = false;
        removeOldest();
    }

    private static int headerBit(StreamType type) {
        return type == StreamType.MAG ? 0x10 : type == StreamType.GYRO ? 0x08 : 0x04;
    }

    private boolean skipFrameLacksRoom(int addedBytes) {
        return lengthBytes() + hiddenBytes + addedBytes > CAPACITY_BYTES && !has(Variant.SKIP_FRAME_PASSES_CAPACITY);
    }

    private void countAsSkipped(byte header) {
        if (hasHeaders() && header != CHANGE_HEADER) {
            skipped++;
        }
    }

    private void removeOldest() {
        usedBytes -= sizes[oldest];
        hiddenBytes = Math.min(hiddenBytes, usedBytes);
        oldest = (oldest + 1) % SLOTS;
        count--;
    }

    private int largestFrameBytes() {
        return hasHeaders() && has(Variant.LARGEST_FRAME_IS_21_BYTES)
                ? LARGEST_FRAME_BYTES
                : dataFrameBytes(takesMag(), takesGyro(), takesAccel());
    }

    private int dataFrameBytes(boolean mag, boolean gyro, boolean accel) {
        return (hasHeaders() ? 1 : 0) + (mag ? MAG_BYTES : 0) + (gyro ? 6 : 0) + (accel ? 6 : 0);
    }

    private int put(int @Nullable [] counts, int at) {
        if (counts == null) {
            return at;
        }
        for (int axis = 0; axis < 3; axis++) {
            frames[at + 2 * axis] = (byte) counts[axis];
            frames[at + 2 * axis + 1] = (byte) (counts[axis] >> 8);
        }
        return at + 6;
    }
}
