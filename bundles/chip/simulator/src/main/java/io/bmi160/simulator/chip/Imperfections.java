package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One sensor's bias, gain error, dead axes and white noise. All but the noise belong to the specimen, and survive resets. */
final class Imperfections {
    private static final double ACCEL_BIAS_MPS2 = 0.040 * Sensor.GRAVITY_MPS2;
    private static final double GYRO_BIAS_RADPS = Math.toRadians(3);
    private static final double GAIN_ERROR = 0.01;
    private static final double UNIT_PER_SUM = Math.sqrt(3) / 0x10000;

    private final StreamType type;
    private final boolean enabled;
    private final double noiseFactor;
    private final @Nullable Vector3 exactBias;
    private final SplittableRandom random;
    private final double[] bias = new double[3];
    private final double[] gain = new double[3];
    private int deadAxes;

    Imperfections(StreamType type, ChipSpec spec, SplittableRandom random) {
        enabled = spec.noise;
        noiseFactor = spec.noiseFactor;
        exactBias = type == StreamType.ACCEL ? spec.accelBiasMps2 : spec.gyroBiasRadps;
        this.random = random;
        this.type = type;
        draw();
    }

    /** Becomes those of another specimen. */
    void draw() {
        for (int axis = 0; axis < 3; axis++) {
            bias[axis] = random.nextDouble(-1, 1) * (type == StreamType.ACCEL ? ACCEL_BIAS_MPS2 : GYRO_BIAS_RADPS);
            gain[axis] = 1 + random.nextDouble(-1, 1) * GAIN_ERROR;
        }
        if (exactBias != null) {
            bias[0] = exactBias.x();
            bias[1] = exactBias.y();
            bias[2] = exactBias.z();
        } else if (!enabled) {
            Arrays.fill(bias, 0);
        }
        mendAxes();
    }

    void breakAxis(int axis) {
        deadAxes |= 1 << axis;
    }

    void mendAxes() {
        deadAxes = 0;
    }

    boolean hasDeadAxis() {
        return deadAxes != 0;
    }

    double apply(int axis, double value, double noiseRms) {
        if ((deadAxes >> axis & 1) != 0) {
            return 0;
        }
        return enabled ? value * gain[axis] + bias[axis] + noiseFactor * noiseRms * bellCurve() : value + bias[axis];
    }

    /** The sum of four uniform numbers, scaled to an rms of 1: nearly normal, for one draw and no logarithm. */
    private double bellCurve() {
        long bits = random.nextLong();
        long sum = (bits & 0xFFFF) + ((bits >>> 16) & 0xFFFF) + ((bits >>> 32) & 0xFFFF) + (bits >>> 48);
        return (sum - 2 * 0xFFFF) * UNIT_PER_SUM;
    }
}
