package io.bmi160.testkit;

import io.bmi160.simulator.Motion;
import java.util.function.DoubleUnaryOperator;

/** A tap, a fall or a walk on top of another motion. It acts along gravity, so the device may lie any way up. */
final class Gesture implements Motion {
    private static final double TAP_SECONDS = 0.002;
    private static final double TAP_G = -1.8;
    private static final double SECONDS_BETWEEN_TAPS = 0.2;
    private static final double LANDING_SECONDS = 0.02;
    private static final double STEPS_PER_SECOND = 2;

    /** The chip does not ask strictly in order, so the first time that it asks for is not quite the earliest. */
    private static final double LEAD_IN_SECONDS = 0.05;

    final Motion base;
    final double lengthSeconds;

    private final DoubleUnaryOperator weightAt;
    private double startSeconds = Double.NaN;

    /** {@code weightAt} gives the felt acceleration in g, for the seconds since the start. */
    private Gesture(Motion base, double seconds, DoubleUnaryOperator weightAt) {
        this.base = base;
        this.lengthSeconds = LEAD_IN_SECONDS + seconds;
        this.weightAt = weightAt;
    }

    static Gesture taps(Motion base, int count) {
        return new Gesture(
                base,
                count * SECONDS_BETWEEN_TAPS,
                seconds -> seconds % SECONDS_BETWEEN_TAPS < TAP_SECONDS ? 1 + TAP_G : 1);
    }

    /** The landing is a half sine that takes away the speed of the fall. */
    static Gesture drop(Motion base, double heightMetres) {
        if (!(heightMetres > 0 && heightMetres <= 100)) {
            throw new IllegalArgumentException("A drop is from above 0 to 100 m high, not " + heightMetres);
        }
        double fallSeconds = Math.sqrt(2 * heightMetres / GRAVITY_MPS2);
        double peakG = Math.PI / 2 * fallSeconds / LANDING_SECONDS;
        return new Gesture(
                base,
                fallSeconds + LANDING_SECONDS,
                seconds -> seconds < fallSeconds
                        ? 0
                        : 1 + peakG * Math.sin(Math.PI * (seconds - fallSeconds) / LANDING_SECONDS));
    }

    static Gesture walk(Motion base, int steps) {
        Motion walk = Motion.walk(STEPS_PER_SECOND, 0, steps);
        double[] mps2 = new double[3];
        return new Gesture(base, steps / STEPS_PER_SECOND, seconds -> {
            walk.acceleration(seconds, mps2);
            return mps2[2] / GRAVITY_MPS2;
        });
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        startSeconds = Double.isNaN(startSeconds) ? seconds : startSeconds;
        base.acceleration(seconds, mps2);
        double elapsed = seconds - startSeconds;
        if (elapsed >= LEAD_IN_SECONDS && elapsed < lengthSeconds) {
            double weight = weightAt.applyAsDouble(elapsed - LEAD_IN_SECONDS);
            for (int axis = 0; axis < 3; axis++) {
                mps2[axis] *= weight;
            }
        }
    }

    @Override
    public void angularRate(double seconds, double[] radps) {
        base.angularRate(seconds, radps);
    }

    @Override
    public void magneticField(double seconds, double[] microtesla) {
        base.magneticField(seconds, microtesla);
    }

    @Override
    public double temperatureCelsius(double seconds) {
        return base.temperatureCelsius(seconds);
    }
}
