package io.bmi160.runtime.axes;

import io.bmi160.api.feature.MagConverter;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Fills a stream's values, in its unit and along the user's axes, from raw samples: three 16-bit counts in a long, x lowest, or a magnetometer's 8 bytes. */
public final class Scaler {
    /** The lowest bit of each count in a raw sample. */
    private static final long LOWEST_BITS = 0x0001_0001_0001L;

    private final ByteBuffer magBytes = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final double[] field = new double[3];

    /** If the mounting only swaps and reverses axes: for each of the user's, where its count lies in a raw sample. */
    private final int[] shifts = {0, Short.SIZE, 2 * Short.SIZE};

    private final int[] signs = {1, 1, 1};
    private boolean onlySwaps = true;
    private Mount mount = Mount.IDENTITY;
    private @Nullable MagConverter converter;
    private Consumer<Throwable> onFailure = thrown -> {};

    @SuppressWarnings("ReferenceEquality") // This only saves work.
    public void setMount(Mount newMount) {
        if (newMount == mount) {
            return;
        }
        mount = newMount;
        onlySwaps = true;
        for (int axis = 0; axis < 3; axis++) {
            for (int chipAxis = 0; chipAxis < 3; chipAxis++) {
                double weight = mount.weight(axis, chipAxis);
                if (weight != 0) {
                    onlySwaps &= Math.abs(weight) == 1;
                    shifts[axis] = chipAxis * Short.SIZE;
                    signs[axis] = (int) weight;
                }
            }
        }
    }

    public void scale(long[] raw, int from, double siPerCount, StreamBuffer stream) {
        for (int i = 0; i < stream.size(); i++) {
            stream.clipped[i] = isClipped(raw[from + i]);
        }
        if (onlySwaps) {
            swap(raw, from, siPerCount, stream);
        } else {
            rotate(raw, from, siPerCount, stream);
        }
    }

    public void setMagConverter(MagConverter newConverter, Consumer<Throwable> newOnFailure) {
        converter = newConverter;
        onFailure = newOnFailure;
    }

    /** What the converter throws makes the samples from there on invalid, and does not take the other streams down. */
    public void convert(long[] raw, int from, long mountId, StreamBuffer stream) {
        MagConverter mag = Objects.requireNonNull(converter);
        int i = 0;
        try {
            stream.range = mag.rangeMicrotesla();
            stream.calibrationId = 31 * mountId + mag.calibrationId();
            stream.isCalibrated = mag.isCalibrated();
            stream.delayNanos = mag.delayNanos();
            for (; i < stream.size(); i++) {
                stream.clipped[i] =
                        mag.convert(magBytes.putLong(0, raw[from + i]).array(), field);
                for (int axis = 0; axis < 3; axis++) {
                    stream.xyz[3 * i + axis] = mount.component(axis, field);
                }
            }
        } catch (RuntimeException | LinkageError thrown) {
            Arrays.fill(stream.xyz, 3 * i, 3 * stream.size(), Double.NaN);
            Arrays.fill(stream.clipped, i, stream.size(), false);
            onFailure.accept(thrown);
        }
    }

    private void swap(long[] raw, int from, double siPerCount, StreamBuffer stream) {
        double[] xyz = stream.xyz;
        for (int i = 0; i < stream.size(); i++) {
            long sample = raw[from + i];
            xyz[3 * i] = signs[0] * (short) (sample >> shifts[0]) * siPerCount;
            xyz[3 * i + 1] = signs[1] * (short) (sample >> shifts[1]) * siPerCount;
            xyz[3 * i + 2] = signs[2] * (short) (sample >> shifts[2]) * siPerCount;
        }
    }

    private void rotate(long[] raw, int from, double siPerCount, StreamBuffer stream) {
        for (int i = 0; i < stream.size(); i++) {
            long sample = raw[from + i];
            int x = (short) sample;
            int y = (short) (sample >> Short.SIZE);
            int z = (short) (sample >> (2 * Short.SIZE));
            for (int axis = 0; axis < 3; axis++) {
                double counts = mount.weight(axis, 0) * x + mount.weight(axis, 1) * y + mount.weight(axis, 2) * z;
                // Adding 0 keeps a negative zero out of users' output.
                stream.xyz[3 * i + axis] = 0.0 + siPerCount * counts;
            }
        }
    }

    /** Returns whether any of the three counts is 32767, -32767 or -32768, by looking at all at once. */
    private static boolean isClipped(long sample) {
        long negative = (sample >>> 15) & LOWEST_BITS;
        // That is the magnitude, less one where it is negative. Adding 1, or 2 there, carries into the sign at the
        // limit.
        long magnitudes = sample ^ (negative * 0xFFFF);
        return ((magnitudes + negative + LOWEST_BITS) & (LOWEST_BITS << 15)) != 0;
    }
}
