package io.bmi160.attitude.internal;

import io.bmi160.simulator.Motion;
import java.util.function.DoubleUnaryOperator;

/** Motions in closed form. Angles are in degrees, as functions of the seconds. */
final class Poses {
    private static final double STEP_SECONDS = 1e-5;

    private Poses() {}

    /** Goes smoothly from 0 to 1 within a second. */
    static double ramp(double seconds, double startSeconds) {
        return 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, Math.min(1, seconds - startSeconds)));
    }

    static Motion rolling(DoubleUnaryOperator degrees) {
        return about(0, degrees);
    }

    /** Turns about one of the sensor's axes, from lying face up with x to the east. */
    static Motion about(int axis, DoubleUnaryOperator degrees) {
        return new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {
                felt(seconds, 0, GRAVITY_MPS2, mps2);
            }

            @Override
            public void angularRate(double seconds, double[] radps) {
                radps[0] = radps[1] = radps[2] = 0;
                double turn =
                        degrees.applyAsDouble(seconds + STEP_SECONDS) - degrees.applyAsDouble(seconds - STEP_SECONDS);
                radps[axis] = Math.toRadians(turn) / (2 * STEP_SECONDS);
            }

            @Override
            public void magneticField(double seconds, double[] microtesla) {
                felt(seconds, NORTH_MICROTESLA, UP_MICROTESLA, microtesla);
            }

            private void felt(double seconds, double north, double up, double[] result) {
                double[] earth = {0, north, up};
                double angle = Math.toRadians(degrees.applyAsDouble(seconds));
                int first = (axis + 1) % 3;
                int second = (axis + 2) % 3;
                result[axis] = earth[axis];
                result[first] = Math.cos(angle) * earth[first] + Math.sin(angle) * earth[second];
                result[second] = Math.cos(angle) * earth[second] - Math.sin(angle) * earth[first];
            }
        };
    }

    /** Adds an acceleration in m/s² and a field in µT, both along the sensor's x. */
    static Motion plus(Motion base, DoubleUnaryOperator accel, DoubleUnaryOperator field) {
        return new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {
                base.acceleration(seconds, mps2);
                mps2[0] += accel.applyAsDouble(seconds);
            }

            @Override
            public void angularRate(double seconds, double[] radps) {
                base.angularRate(seconds, radps);
            }

            @Override
            public void magneticField(double seconds, double[] microtesla) {
                base.magneticField(seconds, microtesla);
                microtesla[0] += field.applyAsDouble(seconds);
            }
        };
    }
}
