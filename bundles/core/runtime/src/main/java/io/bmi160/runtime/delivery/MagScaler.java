package io.bmi160.runtime.delivery;

import io.bmi160.api.feature.MagConverter;
import io.bmi160.runtime.axes.Mount;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Fills the magnetometer's stream, in microtesla and along the user's axes, from samples of 8 bytes in a long. */
public final class MagScaler {
    private final ByteBuffer magBytes = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final double[] field = new double[3];
    private @Nullable MagConverter converter;
    private Consumer<Throwable> onFailure = thrown -> {};

    public void setConverter(MagConverter newConverter, Consumer<Throwable> newOnFailure) {
        converter = newConverter;
        onFailure = newOnFailure;
    }

    /** What the converter throws makes the samples from there on invalid, and does not take the other streams down. */
    public void convert(long[] raw, int from, Mount mount, long mountId, StreamBuffer stream) {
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
}
