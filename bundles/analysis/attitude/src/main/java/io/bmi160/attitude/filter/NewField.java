package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.Vec.square;

/**
 * Tries to explain a rejected field as a lasting change: another place, or iron that now turns with the device. A passing magnet fits
 * neither for long.
 */
final class NewField {
    private static final int IRON = 0;
    private static final int FIELD = 3;
    private static final double IRON_MICROTESLA = 30;
    private static final double FIELD_MICROTESLA = 300;
    private static final double NOISE_MICROTESLA = 2;
    /** In one second, since the heading drifts meanwhile. */
    private static final double WALK_MICROTESLA = 0.1;

    private static final double TURNING_RADPS = Math.toRadians(20);
    private static final double TURNING_SECONDS = 10;
    static final double STEADY_SECONDS = 60;

    private final Kalman fit = new Kalman(6, 0);
    private double progress;
    private boolean started;

    void restart() {
        started = false;
    }

    /** Takes a step's mean field in east, north and up with the mean rotation matrix, and returns whether the change has lasted. */
    boolean add(Vec field, double[] matrix, double rateRadps, double seconds) {
        if (!started) {
            started = true;
            progress = 0;
            fit.restart(IRON, 3, IRON_MICROTESLA);
            fit.restart(FIELD, 3, FIELD_MICROTESLA);
        }
        fit.addVariance(FIELD, 3, square(WALK_MICROTESLA) * seconds);
        for (int world = 0; world < 3; world++) {
            double residual = field.get(world) - fit.value[FIELD + world];
            for (int axis = 0; axis < 3; axis++) {
                residual -= matrix[3 * world + axis] * fit.value[IRON + axis];
                fit.sensitivity[IRON + axis] = matrix[3 * world + axis];
            }
            fit.sensitivity[FIELD + world] = 1;
            started &= square(residual) < 9 * (fit.expectedVariance() + square(NOISE_MICROTESLA));
            fit.measure(residual, square(NOISE_MICROTESLA));
        }
        fit.commit();
        progress += seconds / (rateRadps > TURNING_RADPS ? TURNING_SECONDS : STEADY_SECONDS);
        return started && progress >= 1;
    }

    /** Returns the offset to add along one of the sensor's axes. */
    double iron(int axis) {
        return fit.value[IRON + axis];
    }

    /** Returns the doubt in that offset, which stays large along an axis that has not turned. */
    double ironVariance(int axis) {
        return fit.variance(IRON + axis);
    }
}
