package io.bmi160.runtime.delivery;

import io.bmi160.api.Gap;
import io.bmi160.api.Samples;
import java.util.Arrays;

/** One stream's share of a {@link Batch}, which a feeder fills in place. Its arrays grow and are reused. */
public final class StreamBuffer implements Samples {
    public long[] timesNanos = new long[0];
    public double[] xyz = new double[0];
    public boolean[] clipped = new boolean[0];
    public byte[] tags = new byte[0];
    public int taggedPins;
    public Gap gap = Gap.NONE;
    /** How much of the gap is samples that had not settled. Only the status reads it, so it is not copied. */
    public long unsettled;

    public double rateHz;
    public double nominalRateHz;
    public double range;
    public long calibrationId;
    public boolean isCalibrated;
    public long delayNanos = -1;

    private int size;

    StreamBuffer() {}

    /** Sets the number of samples, and makes room for them. */
    public void resize(int newSize) {
        if (newSize > timesNanos.length) {
            int capacity = newSize + newSize / 4;
            timesNanos = Arrays.copyOf(timesNanos, capacity);
            xyz = Arrays.copyOf(xyz, 3 * capacity);
            clipped = Arrays.copyOf(clipped, capacity);
            tags = Arrays.copyOf(tags, capacity);
        }
        size = newSize;
    }

    /** Makes the stream empty and off, but keeps its gap. */
    public void turnOff() {
        size = 0;
        rateHz = 0;
        nominalRateHz = 0;
        range = 0;
    }

    void copyFrom(StreamBuffer source) {
        resize(source.size);
        System.arraycopy(source.timesNanos, 0, timesNanos, 0, size);
        System.arraycopy(source.xyz, 0, xyz, 0, 3 * size);
        System.arraycopy(source.clipped, 0, clipped, 0, size);
        System.arraycopy(source.tags, 0, tags, 0, size);
        taggedPins = source.taggedPins;
        gap = source.gap;
        rateHz = source.rateHz;
        nominalRateHz = source.nominalRateHz;
        range = source.range;
        calibrationId = source.calibrationId;
        isCalibrated = source.isCalibrated;
        delayNanos = source.delayNanos;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long timeNanos(int index) {
        return timesNanos[checked(index)];
    }

    @Override
    public double x(int index) {
        return xyz[3 * checked(index)];
    }

    @Override
    public double y(int index) {
        return xyz[3 * checked(index) + 1];
    }

    @Override
    public double z(int index) {
        return xyz[3 * checked(index) + 2];
    }

    @Override
    public boolean isClipped(int index) {
        return clipped[checked(index)];
    }

    @Override
    public int tags(int index) {
        return tags[checked(index)] & taggedPins;
    }

    @Override
    public int taggedPins() {
        return taggedPins;
    }

    @Override
    public Gap gap() {
        return gap;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public double nominalRateHz() {
        return nominalRateHz;
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public long calibrationId() {
        return calibrationId;
    }

    @Override
    public boolean isCalibrated() {
        return isCalibrated;
    }

    @Override
    public long delayNanos() {
        return delayNanos;
    }

    @Override
    public String toString() {
        return size + " at " + nominalRateHz + " Hz" + (gap.lost() == 0 ? "" : " after " + gap);
    }

    /** The arrays are longer than the content, and what lies beyond it is stale. */
    private int checked(int index) {
        if (index < 0 || index >= size) {
            throw new IndexOutOfBoundsException("Sample " + index + " of " + size);
        }
        return index;
    }
}
