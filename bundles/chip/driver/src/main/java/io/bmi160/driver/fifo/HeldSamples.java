package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import java.util.Arrays;

/** Samples of one stream as the FIFO gave them. The arrays grow and are reused. */
public final class HeldSamples {
    private static final int FIRST_CAPACITY = 160;
    private static final int MAX_COUNT = 10_240;

    /** Each sample's bytes, the first lowest: three 16-bit counts, or the magnetometer's 8 bytes. */
    public long[] raw = new long[FIRST_CAPACITY];
    /** The tag bits of each sample's frame. */
    public byte[] tags = new byte[FIRST_CAPACITY];

    private int count;
    private int beforePossibleHole;
    /** Until then the tags are all 0, and need not be written. */
    private boolean hasHadTags;

    HeldSamples() {}

    int count() {
        return count;
    }

    /** Returns how many of them may lie before a hole rather than after it. */
    int beforePossibleHole() {
        return beforePossibleHole;
    }

    /** Takes a sensor's samples from some frames. A hole may follow each of the first {@code framesAtRisk}. */
    void add(ChipSensor sensor, FrameRun frames, int framesAtRisk) throws ChipFault {
        int total = count + frames.count();
        if (total > raw.length) {
            grow(total);
        }
        frames.copy(sensor, raw, count);
        hasHadTags |= frames.tags() != 0;
        if (hasHadTags) {
            Arrays.fill(tags, count, total, frames.tags());
        }
        if (framesAtRisk > 0) {
            beforePossibleHole = Math.min(count + framesAtRisk, total);
        }
        count = total;
    }

    void clear() {
        count = 0;
        beforePossibleHole = 0;
    }

    private void grow(int needed) throws ChipFault {
        if (needed > MAX_COUNT) {
            throw ChipFault.lasting("The chip's FIFO never runs empty. Check the wiring.");
        }
        raw = Arrays.copyOf(raw, Math.min(2 * needed, MAX_COUNT));
        tags = Arrays.copyOf(tags, raw.length);
    }
}
