package io.bmi160.simulator.mag;

import io.bmi160.api.Vector3;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The BMM150's three sensing elements: from a field to the words of its data registers, and back. */
final class Probe {
    static final double XY_RANGE_MICROTESLA = 1300;

    private static final double Z_RANGE_MICROTESLA = 2500;
    private static final int[] SHIFTS = {3, 3, 1};

    // The datasheet's four presets. Between and beyond them the noise is our own curve.
    private static final int[] XY_REPETITIONS = {3, 9, 15, 47};
    private static final int[] Z_REPETITIONS = {3, 15, 27, 83};
    private static final double[] XY_NOISE_MICROTESLA = {1.0, 0.6, 0.5, 0.3};
    private static final double[] Z_NOISE_MICROTESLA = {1.4, 0.6, 0.5, 0.3};

    private final Placement placement;
    private final boolean noisy;
    private final SplittableRandom random;
    private final boolean[] broken = new boolean[3];
    private Trim trim;

    Probe(Placement placement, boolean noisy, SplittableRandom random) {
        this.placement = placement;
        this.noisy = noisy;
        this.random = random;
        trim = new Trim(random);
    }

    Trim trim() {
        return trim;
    }

    void replace() {
        trim = new Trim(random);
    }

    void breakAxis(int axis) {
        broken[axis] = true;
    }

    boolean isBroken(int axis) {
        return broken[axis];
    }

    void mend() {
        Arrays.fill(broken, false);
    }

    /** Returns an axis as its two registers hold it, but for the self-test bit. */
    int measure(int axis, Vector3 field, double coilMicrotesla, int repetitions) {
        double microtesla = broken[axis] ? 0 : placement.along(axis, field) + coilMicrotesla;
        if (Double.isNaN(microtesla)) {
            throw new IllegalStateException("The motion gave a value for MAG that is not finite");
        }
        if (noisy) {
            microtesla += noiseMicrotesla(axis, repetitions) * bellCurve();
        }
        boolean overflows = Math.abs(microtesla) > (axis == 2 ? Z_RANGE_MICROTESLA : XY_RANGE_MICROTESLA);
        return overflows ? Short.MIN_VALUE : (int) trim.counts(axis, microtesla) << SHIFTS[axis];
    }

    void decode(byte[] data, double[] microtesla) {
        int hall = (word(data, 3) & 0xFFFF) >> 2;
        for (int axis = 0; axis < 3; axis++) {
            int counts = word(data, axis) >> SHIFTS[axis];
            boolean invalid = hall == 0 || counts == Short.MIN_VALUE >> SHIFTS[axis];
            placement.store(axis, invalid ? Double.NaN : trim.microtesla(axis, counts, hall), microtesla);
        }
    }

    private static int word(byte[] data, int index) {
        return (data[2 * index] & 0xFF) | data[2 * index + 1] << 8;
    }

    private static double noiseMicrotesla(int axis, int repetitions) {
        int[] presets = axis == 2 ? Z_REPETITIONS : XY_REPETITIONS;
        double[] noise = axis == 2 ? Z_NOISE_MICROTESLA : XY_NOISE_MICROTESLA;
        int low = repetitions < presets[1] ? 0 : repetitions < presets[2] ? 1 : 2;
        double share =
                Math.log((double) repetitions / presets[low]) / Math.log((double) presets[low + 1] / presets[low]);
        return noise[low] * Math.pow(noise[low + 1] / noise[low], share);
    }

    /** The sum of three uniform numbers has an rms of 1, and stays within 3. */
    private double bellCurve() {
        return random.nextDouble(-1, 1) + random.nextDouble(-1, 1) + random.nextDouble(-1, 1);
    }
}
