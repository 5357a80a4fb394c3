package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.States.ACCEL_BIAS;
import static io.bmi160.attitude.filter.States.ACCEL_GAIN;
import static io.bmi160.attitude.filter.States.GYRO_BIAS;
import static io.bmi160.attitude.filter.States.GYRO_GAIN;
import static io.bmi160.attitude.filter.States.LEVER;
import static io.bmi160.attitude.filter.States.POSITION;
import static io.bmi160.attitude.filter.States.TURN;
import static io.bmi160.attitude.filter.States.VELOCITY;
import static io.bmi160.attitude.filter.States.YAW;
import static io.bmi160.attitude.filter.Vec.square;

/**
 * Finds the vertical, and the errors of both sensors, from one assumption: the device goes nowhere fast. A wrong tilt leaks gravity
 * into the position, which then runs away, while vibration and shaking add up to nothing.
 */
final class Inertial {
    static final double GRAVITY_MPS2 = 9.80665;
    static final double GYRO_BIAS_RADPS = Math.toRadians(3);

    // Standard deviations of a consumer part. A wider doubt in the accelerometer's bias lets it soak up motion,
    // and costs a calibrated part more than it gains for one that is not.
    private static final double GAIN_ERROR = 0.005;
    private static final double CROSS_AXIS_ERROR = 0.002;
    private static final double ACCEL_BIAS_MPS2 = 0.05;
    private static final double LEVER_METRES = 0.2;
    private static final double LEVER_SECONDS = 100;

    // Random walks, each in one second. The biases follow a temperature that moves by a kelvin in 100 s.
    private static final double GYRO_BIAS_WALK_RADPS = Math.toRadians(0.005);
    private static final double ACCEL_BIAS_WALK_MPS2 = 0.001;
    private static final double GAIN_WALK = 2e-5;
    private static final double ANGLE_WALK_RAD = Math.toRadians(0.02);
    /** The share of a turn that non-linearity and the like make uncertain. */
    private static final double TURN_WALK = 0.001;

    // The device sways about a point, which roams, at a speed that changes. All three grow with the sway that is seen.
    private static final double LEAST_SWAY_METRES = 0.1;
    private static final double LEAST_SWAY_AT_REST_METRES = 0.02;
    /** Further than this, the cause is a wrong tilt, which must not pass for sway. */
    private static final double MOST_SWAY_METRES = 1.5;

    private static final double SWAY_SECONDS = 2;
    private static final double SWAY_MEMORY_SECONDS = 3;
    private static final double ROAMING_PER_SECOND = 0.3;
    private static final double SPEEDING_PER_SECOND = 0.1;

    private final Kalman kalman;
    private final double[] state;
    private final double[] matrix = new double[9];
    private final Vec work = new Vec();
    private double turnVariance;
    private double swayVariance;

    Inertial(Kalman kalman) {
        this.kalman = kalman;
        state = kalman.value;
        forgetSensors();
    }

    void forgetSensors() {
        kalman.restart(ACCEL_BIAS, 3, ACCEL_BIAS_MPS2);
        kalman.restart(ACCEL_GAIN, 3, GAIN_ERROR);
        kalman.restart(GYRO_BIAS, 3, GYRO_BIAS_RADPS);
        for (int i = 0; i < 9; i++) {
            kalman.restart(GYRO_GAIN + i, 1, i % 4 == 0 ? GAIN_ERROR : CROSS_AXIS_ERROR);
        }
    }

    /** Begins from a rough vertical. What is known of the sensors stays. */
    void start(double tiltDoubtRad) {
        kalman.restart(TURN, 3, tiltDoubtRad);
        kalman.restart(LEVER, 3, LEVER_METRES);
        doubtVertical(0);
    }

    /** Adds to the doubt in the vertical, and forgets the motion that was worked out with it. */
    void doubtVertical(double radians) {
        kalman.addVariance(TURN, 2, square(radians));
        forgetMotion();
    }

    /** Takes the present place and velocity as staying put. */
    void forgetMotion() {
        kalman.restart(VELOCITY, 6, 1);
        swayVariance = 0;
    }

    void doubtGyroBias(double radps) {
        kalman.wander(GYRO_BIAS, 3, square(radps), GYRO_BIAS_RADPS);
    }

    /** Returns the standard deviation of the tilt. */
    double tiltDoubtRad() {
        return Math.sqrt(Math.max(kalman.variance(TURN), kalman.variance(TURN + 1)));
    }

    /** Follows a correction of the heading, which would otherwise look like a sideways jolt and spoil the vertical. */
    void turnAboutVertical(double radians) {
        kalman.turn(TURN, radians);
        kalman.turn(VELOCITY, radians);
        kalman.turn(POSITION, radians);
    }

    /** Takes the known errors out of an angular rate. */
    Vec correctRate(Vec rate) {
        rate.add(work.set(state, GYRO_BIAS), -1);
        return rate.set(
                rate.x - work.set(state, GYRO_GAIN).dot(rate),
                rate.y - work.set(state, GYRO_GAIN + 3).dot(rate),
                rate.z - work.set(state, GYRO_GAIN + 6).dot(rate));
    }

    /** Takes the known errors out of an acceleration. */
    Vec correctAccel(Vec accel) {
        accel.add(work.set(state, ACCEL_BIAS), -1);
        work.set(state, ACCEL_GAIN);
        return accel.set(accel.x * (1 - work.x), accel.y * (1 - work.y), accel.z * (1 - work.z));
    }

    /** Notes how the gyroscope's errors have acted during one sample. */
    void turned(Quat orientation, Vec rate, double seconds) {
        orientation.toMatrix(matrix);
        for (int world = 0; world < 3; world++) {
            double[] coupling = kalman.coupling[TURN + world];
            for (int axis = 0; axis < 3; axis++) {
                double effect = matrix[3 * world + axis] * seconds;
                coupling[GYRO_BIAS + axis] -= effect;
                coupling[GYRO_GAIN + 3 * axis] -= effect * rate.x;
                coupling[GYRO_GAIN + 3 * axis + 1] -= effect * rate.y;
                coupling[GYRO_GAIN + 3 * axis + 2] -= effect * rate.z;
            }
        }
        turnVariance += square(TURN_WALK) * rate.dot(rate) * seconds;
    }

    /** Moves on by one sample of acceleration in east, north and up. */
    void accelerated(Quat orientation, Vec accel, double seconds) {
        orientation.toMatrix(matrix);
        for (int world = 0; world < 3; world++) {
            double gained = (accel.get(world) - (world == 2 ? GRAVITY_MPS2 : 0)) * seconds;
            state[POSITION + world] += (state[VELOCITY + world] + gained / 2) * seconds;
            state[VELOCITY + world] += gained;
            double[] coupling = kalman.coupling[VELOCITY + world];
            for (int axis = 0; axis < 3; axis++) {
                double effect = matrix[3 * world + axis] * seconds;
                coupling[ACCEL_BIAS + axis] -= effect;
                // Gravity alone: with the whole acceleration, a gain of zero would explain all motion away.
                coupling[ACCEL_GAIN + axis] -= effect * matrix[6 + axis] * GRAVITY_MPS2;
            }
        }
    }

    /** Ends a step in which the device may be going somewhere: only the doubt grows. */
    void coast(double seconds) {
        propagate(seconds, 0);
    }

    /** Ends a step: the doubt grows, and the position is held against staying put. */
    void step(Quat orientation, double seconds, boolean atRest) {
        orientation.toMatrix(matrix);
        double straySquared = (square(stray(0)) + square(stray(1)) + square(stray(2))) / 3;
        swayVariance *= 1 - Math.min(1, seconds / SWAY_MEMORY_SECONDS);
        swayVariance = Math.max(swayVariance, Math.min(straySquared, square(MOST_SWAY_METRES)));
        double swayDensity =
                SWAY_SECONDS * (swayVariance + square(atRest ? LEAST_SWAY_AT_REST_METRES : LEAST_SWAY_METRES));
        propagate(seconds, swayDensity);
        for (int world = 0; world < 3; world++) {
            kalman.sensitivity[POSITION + world] = -1;
            System.arraycopy(matrix, 3 * world, kalman.sensitivity, LEVER, 3);
            kalman.measure(stray(world), swayDensity / seconds);
        }
    }

    private double stray(int world) {
        double stray = state[POSITION + world];
        for (int axis = 0; axis < 3; axis++) {
            stray -= matrix[3 * world + axis] * state[LEVER + axis];
        }
        return stray;
    }

    private void propagate(double seconds, double swayDensity) {
        kalman.coupling[VELOCITY][TURN + 1] = GRAVITY_MPS2 * seconds;
        kalman.coupling[VELOCITY + 1][TURN] = -GRAVITY_MPS2 * seconds;
        for (int world = 0; world < 3; world++) {
            kalman.coupling[POSITION + world][VELOCITY + world] = seconds;
        }
        kalman.propagate();
        kalman.addVariance(TURN, 3, square(ANGLE_WALK_RAD) * seconds + turnVariance);
        turnVariance = 0;
        if (kalman.variance(YAW) > square(Math.PI)) {
            kalman.restart(YAW, 1, Math.PI / 2);
        }
        kalman.addVariance(POSITION, 3, swayDensity * square(ROAMING_PER_SECOND) * seconds);
        kalman.addVariance(VELOCITY, 3, swayDensity * square(square(SPEEDING_PER_SECOND)) * seconds);
        kalman.wander(GYRO_BIAS, 3, square(GYRO_BIAS_WALK_RADPS) * seconds, GYRO_BIAS_RADPS);
        kalman.wander(GYRO_GAIN, 9, square(GAIN_WALK) * seconds, CROSS_AXIS_ERROR);
        kalman.wander(ACCEL_BIAS, 3, square(ACCEL_BIAS_WALK_MPS2) * seconds, ACCEL_BIAS_MPS2);
        kalman.wander(ACCEL_GAIN, 3, square(GAIN_WALK) * seconds, GAIN_ERROR);
        kalman.wander(LEVER, 3, square(LEVER_METRES) / LEVER_SECONDS * seconds, LEVER_METRES);
    }
}
