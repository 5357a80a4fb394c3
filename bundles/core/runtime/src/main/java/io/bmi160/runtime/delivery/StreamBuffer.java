package io.bmi160.runtime.delivery;

import io.bmi160.api.Gap;
import io.bmi160.api.Samples;
import io.bmi160.runtime.axes.Mount;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One stream's share of a {@link Batch}, which a feeder fills in place. Its arrays grow and are reused.
 *
 * <p>A feeder either lists the times and the values, or gives a {@linkplain #setLine line} and {@linkplain #setCounts
 * counts}. Those are worked out when they are read, so the chip's thread copies a quarter of the bytes, and nobody pays
 * for a value that is not used.
 */
public final class StreamBuffer implements Samples {
    /** How many of the bits of a line's numbers are fractions of a nanosecond. */
    public static final int FRACTION_BITS = 16;

    /** The lowest bit of each of a sample's counts. */
    private static final long LOWEST_BITS = 0x0001_0001_0001L;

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

    /** The times of so many samples are in the array, and the others on the line. */
    private int listedTimes = Integer.MAX_VALUE;

    private long lineOriginNanos;
    private long lineStart;
    private long lineStep;

    /** What turns the counts; null while the values are listed. */
    private @Nullable Mount mount;

    private long[] counts = new long[0];
    private double siPerCount;

    StreamBuffer() {}

    /** Sets the number of samples, and makes room for them. */
    public void resize(int newSize) {
        if (newSize > timesNanos.length) {
            int capacity = newSize + newSize / 4;
            timesNanos = Arrays.copyOf(timesNanos, capacity);
            xyz = Arrays.copyOf(xyz, 3 * capacity);
            clipped = Arrays.copyOf(clipped, capacity);
            counts = Arrays.copyOf(counts, capacity);
            tags = Arrays.copyOf(tags, capacity);
        }
        size = newSize;
    }

    /** Spaces the times evenly. The first one's distance from the origin and the step have {@link #FRACTION_BITS}. */
    public void setLine(long originNanos, long start, long step) {
        listedTimes = 0;
        lineOriginNanos = originNanos;
        lineStart = start;
        lineStep = step;
    }

    /** Takes a sample's time off the line. That must have been done for all samples before it. */
    public void setTimeNanos(int index, long timeNanos) {
        timesNanos[index] = timeNanos;
        listedTimes = Math.max(listedTimes, index + 1);
    }

    /** Takes the values as the chip gave them: for each sample three 16-bit counts in a long, x lowest. */
    public void setCounts(long[] raw, int from, double newSiPerCount, Mount newMount) {
        System.arraycopy(raw, from, counts, 0, size);
        siPerCount = newSiPerCount;
        mount = newMount;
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
        setLine(source.lineOriginNanos, source.lineStart, source.lineStep);
        listedTimes = source.listedTimes;
        System.arraycopy(source.timesNanos, 0, timesNanos, 0, Math.min(listedTimes, size));
        if (source.mount != null) {
            setCounts(source.counts, 0, source.siPerCount, source.mount);
        } else {
            mount = null;
            System.arraycopy(source.xyz, 0, xyz, 0, 3 * size);
            System.arraycopy(source.clipped, 0, clipped, 0, size);
        }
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
        return checked(index) < listedTimes
                ? timesNanos[index]
                : lineOriginNanos + ((lineStart + index * lineStep) >> FRACTION_BITS);
    }

    @Override
    public double x(int index) {
        return value(checked(index), 0);
    }

    @Override
    public double y(int index) {
        return value(checked(index), 1);
    }

    @Override
    public double z(int index) {
        return value(checked(index), 2);
    }

    @Override
    public boolean isClipped(int index) {
        return mount == null ? clipped[checked(index)] : isAtEndOfRange(counts[checked(index)]);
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

    private double value(int index, int axis) {
        // Adding 0 keeps a negative zero out of users' output.
        return mount == null ? xyz[3 * index + axis] : 0.0 + siPerCount * mount.component(axis, counts[index]);
    }

    /** Returns whether any of the three counts is 32767, -32767 or -32768, by looking at all at once. */
    private static boolean isAtEndOfRange(long sample) {
        long negative = (sample >>> 15) & LOWEST_BITS;
        // The magnitude, less one where it is negative. Adding 1, or 2 there, carries into the sign at the limit.
        long magnitudes = sample ^ (negative * 0xFFFF);
        return ((magnitudes + negative + LOWEST_BITS) & (LOWEST_BITS << 15)) != 0;
    }

    /** The arrays are longer than the content, and what lies beyond it is stale. */
    private int checked(int index) {
        if (index < 0 || index >= size) {
            throw new IndexOutOfBoundsException("Sample " + index + " of " + size);
        }
        return index;
    }
}
