package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.States.FIELD;
import static io.bmi160.attitude.filter.States.FIELD_AGE;
import static io.bmi160.attitude.filter.States.GYRO_BIAS;
import static io.bmi160.attitude.filter.States.IRON;
import static io.bmi160.attitude.filter.States.LOCAL_FIELD;
import static io.bmi160.attitude.filter.States.TURN;
import static io.bmi160.attitude.filter.States.YAW;
import static io.bmi160.attitude.filter.Vec.square;

import java.util.Arrays;
import java.util.function.Consumer;

/** Holds the heading to the Earth's field, and leaves it to the gyroscope while the field is not the one that it knows. */
final class Compass {
    // Standard deviations for a calibrated magnetometer indoors.
    private static final double IRON_MICROTESLA = 1;
    private static final double LOCAL_MICROTESLA = 1;
    private static final double NOISE_MICROTESLA = 1;
    private static final double AGE_SECONDS = 0.01;
    private static final double FIELD_MICROTESLA = 5;
    /** It is taken with a rough vertical. */
    private static final double FIRST_FIELD_MICROTESLA = 20;
    /** In one second. */
    private static final double WALK_MICROTESLA = 0.02;
    // How long the local deviation stays the same.
    private static final double LOCAL_SECONDS = 5;
    private static final double LOCAL_AT_REST_SECONDS = 1000;

    /** A tenth of the Earth's field. */
    private static final double DISTURBED_MICROTESLA = 4.5;

    /** Beyond this, field and gyroscope disagree too much for the heading to go unmarked. */
    private static final double MOST_MISFIT_RAD = Math.toRadians(4);
    /** Until the bias is known this well, the field's noise in it would keep gravity from finding the vertical. */
    private static final double ROUGH_BIAS_RADPS = Math.toRadians(0.1);

    private static final double CALM_SECONDS = 1;
    /** Less than this across the vertical points nowhere. */
    private static final double LEAST_NORTH_MICROTESLA = 2;

    private final Kalman kalman;
    private final double[] state;
    private final NewField newField = new NewField();
    private final HeadingDrift drift = new HeadingDrift();
    private final double[] matrix = new double[9];
    private final double[] meanMatrix = new double[9];
    private final Vec meanField = new Vec();
    private final Vec meanRate = new Vec();
    private final Vec work = new Vec();
    private final Vec up = new Vec();
    private final Vec earth = new Vec();
    private final Vec ageing = new Vec();
    private final Consumer<double[]> spareVertical = this::spareVertical;
    private int samples;
    private double unseenSeconds;
    private double calmSeconds;
    private double misfitRad;
    private double disagreedSeconds;
    private boolean hasNorth;
    /** A wrong vertical looks like iron, and would leave a wrong heading behind. */
    private boolean learnsIron;

    Compass(Kalman kalman) {
        this.kalman = kalman;
        state = kalman.value;
        forgetMagnetometer();
    }

    void forgetMagnetometer() {
        kalman.restart(IRON, 3, IRON_MICROTESLA);
        kalman.restart(FIELD_AGE, 1, AGE_SECONDS);
        forgetNorth();
    }

    void forgetNorth() {
        hasNorth = false;
        samples = 0;
    }

    /** Finds north afresh, and with it the gyroscope's bias about the vertical, which may be off by so much. */
    void doubtBias(double radps) {
        kalman.addVariance(GYRO_BIAS, up.set(meanMatrix, 6), square(radps));
        forgetNorth();
    }

    boolean hasNorth() {
        return hasNorth;
    }

    boolean isDisturbed() {
        return hasNorth && calmSeconds < CALM_SECONDS;
    }

    /** Returns whether a field that is still in use points elsewhere than the heading. */
    boolean isContradicted() {
        return hasNorth && Math.abs(misfitRad) > MOST_MISFIT_RAD;
    }

    long extraAgeNanos() {
        return (long) (state[FIELD_AGE] * 1e9);
    }

    /** Takes the known offset out of a field. */
    Vec correct(Vec field) {
        return field.add(work.set(state, IRON), -1);
    }

    static boolean pointsNorth(Vec field) {
        return square(field.x) + square(field.y) >= square(LEAST_NORTH_MICROTESLA);
    }

    /** Takes a field in east, north and up as the Earth's. The caller turns the heading to match. */
    void adopt(Vec field) {
        kalman.restart(YAW, 1, 0.5);
        kalman.restart(FIELD, 2, FIRST_FIELD_MICROTESLA);
        kalman.restart(LOCAL_FIELD, 3, LOCAL_MICROTESLA);
        state[FIELD] = Math.hypot(field.x, field.y);
        state[FIELD + 1] = field.z;
        hasNorth = true;
        calmSeconds = CALM_SECONDS;
        misfitRad = 0;
        disagreedSeconds = 0;
        unseenSeconds = 0;
        newField.restart();
        drift.restart();
    }

    /** Takes a field in east, north and up, with the orientation and the rate of when it was measured. */
    void add(Quat orientation, Vec field, Vec rate) {
        if (samples++ == 0) {
            Arrays.fill(meanMatrix, 0);
        }
        double share = 1.0 / samples;
        orientation.toMatrix(matrix);
        for (int i = 0; i < 9; i++) {
            meanMatrix[i] += share * (matrix[i] - meanMatrix[i]);
        }
        meanField.approach(field, share);
        meanRate.approach(orientation.rotate(work.set(rate)), share);
    }

    /** Lets a step's time pass. */
    void age(double seconds, boolean atRest) {
        unseenSeconds += seconds;
        double kept = Math.exp(-seconds / (atRest ? LOCAL_AT_REST_SECONDS : LOCAL_SECONDS));
        for (int world = 0; world < 3; world++) {
            kalman.fade(LOCAL_FIELD + world, kept, LOCAL_MICROTESLA);
        }
        kalman.wander(IRON, 3, square(WALK_MICROTESLA) * seconds, IRON_MICROTESLA);
        kalman.wander(FIELD, 2, square(WALK_MICROTESLA) * seconds, FIELD_MICROTESLA);
    }

    /** Ends a step. */
    void step(boolean isVerticalSure) {
        learnsIron = isVerticalSure;
        if (samples == 0) {
            return;
        }
        double seconds = Math.min(unseenSeconds, 1.5);
        earth.set(0, state[FIELD], state[FIELD + 1]);
        ageing.setCross(meanRate, earth);
        calmSeconds = fits() ? calmSeconds + seconds : 0;
        disagreedSeconds = isDisturbed() || isContradicted() ? disagreedSeconds + seconds : 0;
        if (disagreedSeconds == 0) {
            drift.restart();
        }
        if (disagreedSeconds > 0 && drift.add(meanField, seconds, !isDisturbed())) {
            doubtBias(2 * drift.radps());
        } else if (!isDisturbed() && disagreedSeconds > NewField.STEADY_SECONDS) {
            forgetNorth();
        } else if (!isDisturbed()) {
            newField.restart();
            // At most a fifth, so that the noise of a slow magnetometer averages out.
            misfitRad += (Math.atan2(meanField.x, meanField.y) - misfitRad) * Math.min(seconds / CALM_SECONDS, 0.2);
            for (int world = 0; world < 3; world++) {
                setSensitivity(world);
                double residual = meanField.get(world) - earth.get(world) - state[LOCAL_FIELD + world];
                kalman.sensitivity[LOCAL_FIELD + world] = 1;
                kalman.measure(residual, square(NOISE_MICROTESLA), spareVertical);
            }
        } else if (newField.add(meanField, meanMatrix, meanRate.length(), seconds)) {
            for (int axis = 0; axis < 3; axis++) {
                state[IRON + axis] += newField.iron(axis);
                kalman.addVariance(IRON + axis, 1, newField.ironVariance(axis) + square(2 * IRON_MICROTESLA));
            }
            forgetNorth();
        }
        samples = 0;
        unseenSeconds = 0;
    }

    /** A field may correct the heading, the gyroscope's bias and its own states, but not the vertical. */
    private void spareVertical(double[] gain) {
        double yaw = gain[YAW];
        work.set(gain, GYRO_BIAS);
        if (kalman.variance(GYRO_BIAS) + kalman.variance(GYRO_BIAS + 1) + kalman.variance(GYRO_BIAS + 2)
                > square(ROUGH_BIAS_RADPS)) {
            double aboutVertical = work.dot(up.set(meanMatrix, 6));
            work.set(up).scale(aboutVertical);
        }
        Arrays.fill(gain, 0, learnsIron ? IRON : IRON + 3, 0);
        gain[YAW] = yaw;
        for (int axis = 0; axis < 3; axis++) {
            gain[GYRO_BIAS + axis] = work.get(axis);
        }
    }

    /** The limit widens with the doubt, so that a heading that has drifted is taken back. */
    private boolean fits() {
        double misfit = 0;
        for (int world = 0; world < 3; world++) {
            setSensitivity(world);
            double limit = square(DISTURBED_MICROTESLA) + 9 * kalman.expectedVariance();
            misfit += square(meanField.get(world) - earth.get(world)) / limit;
            kalman.skip();
        }
        return misfit < 1;
    }

    private void setSensitivity(int world) {
        double[] sensitivity = kalman.sensitivity;
        for (int axis = 0; axis < 3; axis++) {
            work.set(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            sensitivity[TURN + axis] = work.setCross(earth, work).get(world);
            sensitivity[IRON + axis] = meanMatrix[3 * world + axis];
        }
        if (world > 0) {
            sensitivity[FIELD + world - 1] = 1;
        }
        sensitivity[FIELD_AGE] = ageing.get(world);
    }
}
