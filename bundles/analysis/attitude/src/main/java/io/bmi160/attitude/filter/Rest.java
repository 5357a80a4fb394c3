package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.States.GYRO_BIAS;
import static io.bmi160.attitude.filter.Vec.square;

/** Notices that the device does not turn, vibrating or not, and then reads the gyroscope's bias directly. */
final class Rest {
    private static final double SMOOTHING_SECONDS = 0.1;
    private static final double LEAST_SECONDS = 1.5;
    private static final double RATE_CHANGE_RADPS = Math.toRadians(0.5);
    private static final double ACCEL_CHANGE_MPS2 = 0.15;
    /** A steady rate beyond this is a turn about the vertical. */
    private static final double MOST_BIAS_RADPS = Math.toRadians(5);
    /** For one second of readings: the noise, and what little motion passes for rest. */
    private static final double READING_RADPS = Math.toRadians(0.03);
    /** A slow steady turn looks like a bias. One that contradicts the known bias is believed only after this long. */
    private static final double PATIENCE_SECONDS = 20;

    private final Kalman kalman;
    private final Smoother rate = new Smoother(SMOOTHING_SECONDS);
    private final Smoother accel = new Smoother(SMOOTHING_SECONDS);
    private final Vec firstRate = new Vec();
    private final Vec firstAccel = new Vec();
    private double steadySeconds;
    private double contradictedSeconds;
    private boolean atRest;

    Rest(Kalman kalman) {
        this.kalman = kalman;
    }

    void addRate(Vec rawRate, double seconds) {
        rate.add(rawRate, seconds);
    }

    void addAccel(Vec rawAccel, double seconds) {
        accel.add(rawAccel, seconds);
    }

    /** Starts the wait anew. */
    void interrupt() {
        firstRate.set(rate.value());
        firstAccel.set(accel.value());
        steadySeconds = 0;
        atRest = false;
    }

    boolean isAtRest() {
        return atRest;
    }

    /** Ends a step. With {@code hasCompass}, a slow turn can be told from a bias, and patience is not needed. */
    void step(double seconds, boolean hasCompass) {
        if (firstRate.distance(rate.value()) > RATE_CHANGE_RADPS
                || firstAccel.distance(accel.value()) > ACCEL_CHANGE_MPS2) {
            interrupt();
        }
        steadySeconds += seconds;
        atRest = steadySeconds >= LEAST_SECONDS;
        boolean fitsBias = true;
        for (int axis = 0; axis < 3; axis++) {
            double doubt = kalman.variance(GYRO_BIAS + axis) + square(2 * READING_RADPS);
            fitsBias &= square(residual(axis)) < 9 * doubt;
            atRest &= Math.abs(residual(axis)) < MOST_BIAS_RADPS
                    || Math.abs(rate.value().get(axis)) < MOST_BIAS_RADPS;
        }
        contradictedSeconds = atRest && !fitsBias ? contradictedSeconds + seconds : 0;
        if (!hasCompass && contradictedSeconds > PATIENCE_SECONDS) {
            kalman.wander(GYRO_BIAS, 3, square(Inertial.GYRO_BIAS_RADPS), Inertial.GYRO_BIAS_RADPS);
        }
        atRest &= fitsBias;
        if (atRest) {
            readRoughlyKnownBias(seconds);
            readBiasAboutVertical(seconds);
        }
    }

    private void readRoughlyKnownBias(double seconds) {
        for (int axis = 0; axis < 3; axis++) {
            if (kalman.variance(GYRO_BIAS + axis) > square(READING_RADPS)) {
                kalman.sensitivity[GYRO_BIAS + axis] = 1;
                kalman.measure(residual(axis), square(READING_RADPS) / seconds, 0);
            }
        }
    }

    /** Gravity refines the bias about the other two axes, since unlike a reading it tells a creeping tilt from a bias. */
    private void readBiasAboutVertical(double seconds) {
        double gravity = Math.max(accel.value().length(), 1);
        double residual = 0;
        for (int axis = 0; axis < 3; axis++) {
            double share = accel.value().get(axis) / gravity;
            kalman.sensitivity[GYRO_BIAS + axis] = share;
            residual += share * residual(axis);
        }
        kalman.measure(residual, square(READING_RADPS) / seconds, 0);
    }

    private double residual(int axis) {
        return rate.value().get(axis) - kalman.value[GYRO_BIAS + axis];
    }
}
