package io.bmi160.commissioning.check;

import io.bmi160.commissioning.measure.Axis;

/** One sensor's three axes beside the datasheet's figures for them, all in one unit. */
final class Signal {
    /** With fewer, a typical chip would come near its limit by chance. */
    private static final int LEAST_INDEPENDENT_SAMPLES = 32;

    final Axis[] axes;

    private final NoiseSpec spec;
    private final double count;

    /** Takes the size of one count of the chip's converter. */
    Signal(Axis[] axes, NoiseSpec spec, double count) {
        this.axes = axes;
        this.spec = spec;
        this.count = count;
    }

    int size() {
        return axes[0].size();
    }

    int samplesForNoise() {
        return LEAST_INDEPENDENT_SAMPLES * spec.oversampling;
    }

    double noiseLimit(int axis) {
        return spec.limit(axis, count);
    }

    /** Returns whether an axis varies more than noise may, and not as noise does. Too few samples cannot show how. */
    boolean showsMotion() {
        for (int axis = 0; axis < 3; axis++) {
            boolean moves = size() < samplesForNoise()
                    ? axes[axis].rms > 2 * noiseLimit(axis)
                    : axes[axis].rms > noiseLimit(axis) && axes[axis].showsMotion(spec.oversampling);
            if (moves) {
                return true;
            }
        }
        return false;
    }

    boolean varies(int axis) {
        // Undoing the mounting leaves a trace of the other axes.
        return axes[axis].rms > count / 100;
    }

    boolean varies() {
        return varies(0) || varies(1) || varies(2);
    }

    /** Returns whether an axis never changes although its noise is too large to hide within one count. */
    boolean isStuck(int axis) {
        return !varies(axis) && spec.typical(axis) >= count / 2;
    }
}
