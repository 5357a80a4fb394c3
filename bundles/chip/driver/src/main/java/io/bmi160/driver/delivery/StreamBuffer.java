package io.bmi160.driver.delivery;

import io.bmi160.api.Gap;
import io.bmi160.api.Samples;

/** One stream's share of a {@link Batch}. Its arrays grow and are reused. */
final class StreamBuffer implements Samples {
    long[] timesNanos = new long[0];
    double[] xyz = new double[0];
    boolean[] clipped = new boolean[0];
    byte[] tags = new byte[0];
    int taggedPins;
    Gap gap = Gap.NONE;
    /** How much of the gap is samples that had not settled. Only the status reads it, so it is not copied. */
    long unsettled;

    double rateHz;
    double nominalRateHz;
    double range;
    private int size;

    /** Makes room for this many samples, without keeping the old ones. */
    void resize(int newSize) {
        if (newSize > timesNanos.length) {
            int capacity = newSize + newSize / 4;
            timesNanos = new long[capacity];
            xyz = new double[3 * capacity];
            clipped = new boolean[capacity];
            tags = new byte[capacity];
        }
        size = newSize;
    }

    /** Makes the stream empty and off, but keeps its gap. */
    void turnOff() {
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
