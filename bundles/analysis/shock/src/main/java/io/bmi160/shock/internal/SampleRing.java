package io.bmi160.shock.internal;

import io.bmi160.api.Samples;

/** One stream's newest samples, in a ring of 25 bytes each. Index 0 is the oldest. */
final class SampleRing {
    static final int BYTES_PER_SAMPLE = 25;

    private static final int TAGS = Samples.INT1 | Samples.INT2;
    private static final int CLIPPED = 4;

    /** The nominal rate when the stream was last on. */
    final double rateHz;

    private final long[] timesNanos;
    /** The chip has 16 bits, which a float holds with room to spare. */
    private final float[] xyz;

    private final int[] lostBefore;
    private final byte[] flags;
    private int oldest;
    private int size;
    private long lostSinceNewest;

    SampleRing(int capacity, double rateHz) {
        this.rateHz = rateHz;
        timesNanos = new long[capacity];
        xyz = new float[3 * capacity];
        lostBefore = new int[capacity];
        flags = new byte[capacity];
    }

    /** Adds the samples up to and including a time. */
    void add(Samples samples, long lastNanos) {
        lostSinceNewest += samples.gap().lost();
        for (int i = 0; i < samples.size() && samples.timeNanos(i) <= lastNanos; i++) {
            int slot = nextSlot();
            timesNanos[slot] = samples.timeNanos(i);
            xyz[3 * slot] = (float) samples.x(i);
            xyz[3 * slot + 1] = (float) samples.y(i);
            xyz[3 * slot + 2] = (float) samples.z(i);
            flags[slot] = (byte) (samples.tags(i) | (samples.isClipped(i) ? CLIPPED : 0));
            lostBefore[slot] = (int) Math.min(lostSinceNewest, Integer.MAX_VALUE);
            lostSinceNewest = 0;
        }
    }

    /** Returns a ring of another size, with as many of the newest samples as fit. */
    SampleRing resized(int capacity, double newRateHz) {
        SampleRing resized = copyInto(new SampleRing(capacity, newRateHz), 0, size);
        resized.lostSinceNewest = lostSinceNewest;
        return resized;
    }

    /** Returns a copy of the samples from one time to just before another. A gap at the start counts as far as it is within. */
    SampleRing slice(long fromNanos, long untilNanos) {
        int from = firstAtOrAfter(fromNanos);
        int until = Math.max(from, firstAtOrAfter(untilNanos));
        SampleRing slice = copyInto(new SampleRing(until - from, rateHz), from, until);
        if (slice.size > 0) {
            slice.lostBefore[0] = (int) Math.min(slice.lostBefore[0], (slice.timeNanos(0) - fromNanos) / 1e9 * rateHz);
        }
        return slice;
    }

    int capacity() {
        return timesNanos.length;
    }

    int size() {
        return size;
    }

    long timeNanos(int index) {
        return timesNanos[slot(index)];
    }

    double value(int index, int axis) {
        return xyz[3 * slot(index) + axis];
    }

    double magnitude(int index) {
        double x = value(index, 0);
        double y = value(index, 1);
        double z = value(index, 2);
        return Math.sqrt(x * x + y * y + z * z);
    }

    boolean isClipped(int index) {
        return (flags[slot(index)] & CLIPPED) != 0;
    }

    int tags(int index) {
        return flags[slot(index)] & TAGS;
    }

    int lostBefore(int index) {
        return lostBefore[slot(index)];
    }

    long lost() {
        long lost = 0;
        for (int i = 0; i < size; i++) {
            lost += lostBefore(i);
        }
        return lost;
    }

    /** Returns the size if all are earlier. */
    int firstAtOrAfter(long timeNanos) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (timeNanos(middle) < timeNanos) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private SampleRing copyInto(SampleRing target, int from, int until) {
        for (int i = from; i < until; i++) {
            int source = slot(i);
            int slot = target.nextSlot();
            target.timesNanos[slot] = timesNanos[source];
            System.arraycopy(xyz, 3 * source, target.xyz, 3 * slot, 3);
            target.lostBefore[slot] = lostBefore[source];
            target.flags[slot] = flags[source];
        }
        return target;
    }

    private int nextSlot() {
        if (size < capacity()) {
            size++;
        } else {
            oldest = slot(1);
        }
        return slot(size - 1);
    }

    private int slot(int index) {
        int slot = oldest + index;
        return slot < capacity() ? slot : slot - capacity();
    }
}
