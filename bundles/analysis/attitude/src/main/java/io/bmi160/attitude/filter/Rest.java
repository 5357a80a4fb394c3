package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.States.GYRO_BIAS;
import static io.bmi160.attitude.filter.Vec.square;

/**
 * Notices that rate and acceleration are steady, vibrating or not, and then reads the gyroscope's bias directly. A slow turn is steady
 * too, so a reading counts only as far as gravity or the field rule one out.
 */
final class Rest {
    private static final double SMOOTHING_SECONDS = 0.1;
    private static final double LEAST_SECONDS = 1.5;
    private static final double RATE_CHANGE_RADPS = Math.toRadians(0.5);
    private static final double ACCEL_CHANGE_MPS2 = 0.15;
    /** A steady rate beyond this is a turn about the vertical. */
    private static final double MOST_BIAS_RADPS = Math.toRadians(5);
    /** For one second of readings: the noise, and what little motion passes for rest. */
    private static final double READING_RADPS = Math.toRadians(0.03);
    /** What stays of the doubt in a bias about the vertical that nothing confirms. */
    private static final double UNCONFIRMED_RADPS = Math.toRadians(0.3);
    /** How long readings are averaged, and how long the field takes to confirm them. */
    private static final double MEMORY_SECONDS = 10;
    /** A slow steady turn looks like a bias. One that contradicts the known bias is believed only after this long. */
    private static final double PATIENCE_SECONDS = 20;

    private final Kalman kalman;
    private final Smoother rate = new Smoother(SMOOTHING_SECONDS);
    private final Smoother accel = new Smoother(SMOOTHING_SECONDS);
    private final Vec firstRate = new Vec();
    private final Vec firstAccel = new Vec();
    private final Vec meanRate = new Vec();
    private final Vec axis = new Vec();
    private final Vec readAxis = new Vec();
    private final Vec bias = new Vec();
    private final double[] matrix = new double[9];
    private double steadySeconds;
    private double readSeconds;
    /** The doubt that readings about {@link #readAxis} have taken away. */
    private double readVariance;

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

    /** Ends a step. With {@code hasCompass}, the bias about the vertical is left to the field, which tells it from a turn. */
    void step(Quat orientation, double seconds, boolean hasCompass) {
        orientation.toMatrix(matrix);
        bias.set(kalman.value, GYRO_BIAS);
        if (hasCompass && readVariance > 0) {
            kalman.addVariance(GYRO_BIAS, readAxis, readVariance);
            readVariance = 0;
        }
        if (firstRate.distance(rate.value()) > RATE_CHANGE_RADPS
                || firstAccel.distance(accel.value()) > ACCEL_CHANGE_MPS2) {
            if (hasCompass && steadySeconds > MEMORY_SECONDS) {
                refineBiasAboutVertical(axis.set(matrix, 6));
            }
            interrupt();
        }
        steadySeconds += seconds;
        meanRate.approach(rate.value(), Math.min(1, seconds / Math.min(steadySeconds, 2 * MEMORY_SECONDS)));
        atRest = steadySeconds >= LEAST_SECONDS;
        for (int i = 0; i < 3; i++) {
            double radps = rate.value().get(i);
            atRest &= Math.min(Math.abs(radps), Math.abs(radps - bias.get(i))) < MOST_BIAS_RADPS;
        }
        if (!atRest) {
            contradictedSeconds = 0;
            return;
        }
        atRest &= readBiasAboutLevelAxis(axis.set(matrix, 0));
        atRest &= readBiasAboutLevelAxis(axis.set(matrix, 3));
        atRest &= readBiasAboutVertical(axis.set(matrix, 6), seconds, hasCompass);
    }

    /** Returns whether it fits. Gravity refines it, since unlike a reading it tells a creeping tilt from a bias. */
    private boolean readBiasAboutLevelAxis(Vec level) {
        double unseenRadps = Math.max(ACCEL_CHANGE_MPS2 / Inertial.GRAVITY_MPS2 / steadySeconds, READING_RADPS);
        double residual = residual(level, rate.value());
        double variance = biasVariance(level);
        boolean fits = fits(residual, variance);
        if (fits && variance > square(unseenRadps)) {
            setSensitivity(level);
            kalman.measure(residual, square(unseenRadps));
        }
        return fits;
    }

    /** Returns whether it fits. A turn would read the same, so doubt stays, and a field or a later tilt can overrule it. */
    private boolean readBiasAboutVertical(Vec up, double seconds, boolean hasCompass) {
        double residual = residual(up, rate.value());
        double variance = biasVariance(up);
        boolean fits = fits(residual, readSeconds > 0 ? 0 : variance);
        contradictedSeconds = fits || hasCompass ? 0 : contradictedSeconds + seconds;
        boolean hasChanged = contradictedSeconds > PATIENCE_SECONDS;
        if (hasCompass || hasChanged) {
            readSeconds = 0;
        }
        if (!hasCompass && (fits || hasChanged)) {
            readSeconds = Math.min(readSeconds + seconds, MEMORY_SECONDS);
            for (int i = 0; i < 3; i++) {
                kalman.value[GYRO_BIAS + i] += up.get(i) * residual * seconds / readSeconds;
            }
            if (variance > square(UNCONFIRMED_RADPS) && steadySeconds > 2 * LEAST_SECONDS) {
                readVariance = Math.max(readVariance, variance);
                setSensitivity(readAxis.set(up));
                kalman.measure(0, square(UNCONFIRMED_RADPS));
            }
        }
        return fits;
    }

    /** Only as a rest ends: a reading that went on would hold the bias against the field during the slowest of turns. */
    private void refineBiasAboutVertical(Vec up) {
        double residual = residual(up, meanRate);
        if (Math.abs(residual) < 2 * READING_RADPS) {
            setSensitivity(up);
            kalman.measure(residual, square(READING_RADPS) / MEMORY_SECONDS);
        }
    }

    private static boolean fits(double residualRadps, double biasVariance) {
        return square(residualRadps) < 9 * (biasVariance + square(2 * READING_RADPS));
    }

    private double residual(Vec about, Vec reading) {
        return about.dot(reading) - about.dot(bias);
    }

    private double biasVariance(Vec about) {
        setSensitivity(about);
        double variance = kalman.expectedVariance();
        kalman.skip();
        return variance;
    }

    private void setSensitivity(Vec about) {
        for (int i = 0; i < 3; i++) {
            kalman.sensitivity[GYRO_BIAS + i] = about.get(i);
        }
    }
}
