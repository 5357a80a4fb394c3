package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.States.GYRO_BIAS;
import static io.bmi160.attitude.filter.States.TURN;
import static io.bmi160.attitude.filter.States.VELOCITY;
import static io.bmi160.attitude.filter.Vec.square;

import java.util.Arrays;

/**
 * Works out the rotation from the sensor's axes to east, magnetic north and up. Give it samples in the order of their times, the rate
 * first of those that share one. The vectors that it is given are overwritten. Not thread-safe.
 *
 * <p>Each sample only moves the gyroscope's frame on. A Kalman filter corrects that frame ten times a second. While it cannot run, which
 * is without a gyroscope and for a second after the vertical was lost, the smoothed acceleration is taken as up.
 */
public final class OrientationFilter {
    private static final double STEP_SECONDS = 0.1;
    private static final double SMOOTHING_SECONDS = 0.2;
    private static final double SETTLING_SECONDS = 1;
    /** The Kalman filter is linear, so beyond this doubt it starts afresh. */
    private static final double MOST_DOUBT_RAD = Math.toRadians(10);
    /** Until the gyroscope's bias has been found, that tips the vertical by several degrees. */
    private static final double BIAS_LEARNING_SECONDS = 5;
    /** Until the tilt has been this sure, a bias that seems found may yet be the half of a slow wave. */
    private static final double FOUND_DOUBT_RAD = Math.toRadians(1);
    /** In the heading, a steep field makes more than twice this of an error of the tilt. */
    private static final double MOST_UNMARKED_DOUBT_RAD = Math.toRadians(1.5);
    /** A vertical that is wrong by less is mended without a new start. */
    private static final double MOST_LEAN_RAD = Math.toRadians(5);

    private static final double MOST_LEAN_AT_REST_RAD = Math.toRadians(0.2);

    private final Kalman kalman = new Kalman(States.COUNT, States.DRIVEN);
    private final Strapdown strapdown = new Strapdown();
    private final Inertial inertial = new Inertial(kalman);
    private final Rest rest = new Rest(kalman);
    private final Compass compass = new Compass(kalman);
    private final Manoeuvre manoeuvre = new Manoeuvre();
    private final Overload overload = new Overload();
    private final Lean leanAtRest = new Lean(MOST_LEAN_AT_REST_RAD);
    private final Smoother roughUp = new Smoother(SMOOTHING_SECONDS);
    /** From the gyroscope's frame to the Earth's. */
    private final Quat correction = new Quat();

    private final Quat orientation = new Quat();
    private final Quat turn = new Quat();
    private final Vec work = new Vec();
    private boolean hasGyro;
    private boolean isTracking;
    private boolean isCoasting;
    private boolean hasFoundBias;
    private double settledSeconds;
    private double gyroSeconds;
    private double stepSeconds;
    private double missedRad;
    private double missedMps;

    /** Takes an angular rate in rad/s, as the mean over the seconds before its time. */
    public void addRate(long nanos, double seconds, Vec rate) {
        if (!hasGyro) {
            hasGyro = true;
            restart();
        }
        gyroSeconds += seconds;
        rest.addRate(rate, seconds);
        strapdown.advance(nanos, seconds, inertial.correctRate(rate));
        if (isTracking) {
            inertial.turned(at(middle(nanos, seconds), orientation), rate, seconds);
        }
    }

    /** Takes an acceleration in m/s², likewise. */
    public void addAccel(long nanos, double seconds, Vec accel) {
        rest.addAccel(accel, seconds);
        overload.add(accel, seconds);
        strapdown.at(middle(nanos, seconds), orientation).rotate(inertial.correctAccel(accel));
        if (!isTracking) {
            settle(accel, seconds);
            return;
        }
        inertial.accelerated(orientation.setProduct(correction, orientation), correction.rotate(accel), seconds);
        manoeuvre.add(accel, seconds);
        stepSeconds += seconds;
        if (stepSeconds >= STEP_SECONDS) {
            step(nanos);
        }
        if (!rest.isAtRest() || isCoasting) {
            leanAtRest.restart();
        } else if (leanAtRest.add(accel, seconds)) {
            inertial.doubtVertical(3 * leanAtRest.radians());
            leanAtRest.restart();
        }
    }

    /** Takes a valid field in µT, with the time at which it was measured. */
    public void addField(long nanos, Vec field) {
        if (!hasGyro) {
            return;
        }
        at(nanos - compass.extraAgeNanos(), orientation).rotate(compass.correct(field));
        if (isTracking && compass.hasNorth()) {
            compass.add(orientation, field, strapdown.rate());
        } else if (Compass.pointsNorth(field)) {
            compass.adopt(field);
            double towardsNorth = Math.atan2(field.x, field.y);
            correct(turn.setTurn(0, 0, towardsNorth));
            inertial.turnAboutVertical(towardsNorth);
        }
    }

    /** Says that the gyroscope may have missed a turn of about this size. */
    public void missedTurn(double radians) {
        missedRad += radians;
        rest.interrupt();
        if (missedRad > MOST_DOUBT_RAD) {
            restart();
        }
    }

    /** Says that the accelerometer may have missed a change of velocity of about this size. */
    public void missedVelocity(double mps) {
        missedMps += mps;
    }

    /** Goes on with the accelerometer alone until the next rate. */
    public void loseGyro() {
        if (hasGyro) {
            hasGyro = false;
            strapdown.halt();
            restart();
        }
    }

    /** Forgets north, and all that was learnt about the magnetometer. */
    public void loseMagnetometer() {
        compass.forgetMagnetometer();
    }

    /** Finds the vertical and north afresh. What was learnt about the sensors stays. */
    public void restart() {
        isTracking = false;
        settledSeconds = 0;
        missedRad = 0;
        roughUp.restart();
        manoeuvre.restart();
        overload.restart();
        rest.interrupt();
        compass.forgetNorth();
    }

    /** Writes the orientation at a time near that of the newest sample. */
    public Quat at(long nanos, Quat result) {
        return result.setProduct(correction, strapdown.at(nanos, result));
    }

    /** Writes the rotation that makes whatever attitude reads (0, 0, 1 g) level, in spite of the bias that was found since. */
    public Quat levelled(Quat result) {
        return result.setUpright(inertial.correctAccel(work.set(0, 0, Inertial.GRAVITY_MPS2)))
                .invert();
    }

    /** Writes the gyroscope's bias in rad/s. */
    public Vec gyroBias(Vec result) {
        return result.set(kalman.value, GYRO_BIAS);
    }

    public boolean hasGyro() {
        return hasGyro;
    }

    /** Returns whether the vertical rests on too few samples to say how wrong it can be. */
    public boolean isStarting() {
        return settledSeconds < SETTLING_SECONDS || (hasGyro && gyroSeconds < BIAS_LEARNING_SECONDS);
    }

    /** Returns whether the vertical may be off by some degrees or more. */
    public boolean isSettling() {
        return isStarting() || (hasGyro ? isTrackingInDoubt() : overload.leanByChangeRad() > 0);
    }

    /** Returns whether the vertical has outlasted any manoeuvre that it could have been taken from. */
    public boolean isVerticalConfirmed() {
        return hasGyro ? manoeuvre.isVerticalConfirmed() : overload.hasHistory();
    }

    /** Returns how far off an acceleration may have made the vertical, by all the signs that there are. */
    public double verticalDoubtRad() {
        double radians = isVerticalConfirmed() ? 0 : overload.leanByStrengthRad();
        if (!hasGyro) {
            return Math.max(radians, overload.leanByChangeRad());
        }
        if (!isTrackingInDoubt()) {
            return isVerticalConfirmed() ? 0 : radians + manoeuvre.leanRad();
        }
        return radians + Math.max(manoeuvre.leanRad(), 3 * inertial.tiltDoubtRad());
    }

    public boolean hasNorth() {
        return compass.hasNorth();
    }

    public boolean isFieldDisturbed() {
        return compass.isDisturbed() || compass.isContradicted();
    }

    private boolean isTrackingInDoubt() {
        return manoeuvre.isVerticalInDoubt()
                || inertial.tiltDoubtRad() > (hasFoundBias && !isCoasting ? MOST_UNMARKED_DOUBT_RAD : FOUND_DOUBT_RAD);
    }

    private void settle(Vec accel, double seconds) {
        correct(turn.setUpright(correction.rotate(work.set(roughUp.add(accel, seconds)))));
        settledSeconds += seconds;
        if (hasGyro && settledSeconds >= SETTLING_SECONDS) {
            isTracking = true;
            stepSeconds = 0;
            missedMps = 0;
            inertial.start(MOST_DOUBT_RAD);
            kalman.restart(States.YAW, 1, 0.5);
        }
    }

    private void step(long nanos) {
        kalman.addVariance(TURN, 3, square(missedRad));
        kalman.addVariance(VELOCITY, 3, square(missedMps));
        Manoeuvre.Verdict verdict = manoeuvre.step(stepSeconds, inertial.tiltDoubtRad());
        isCoasting = verdict != Manoeuvre.Verdict.SWAY && verdict != Manoeuvre.Verdict.DRIFT;
        if (!isCoasting && !hasFoundBias) {
            seekBias();
        }
        compass.age(stepSeconds, rest.isAtRest());
        at(nanos, orientation);
        if (isCoasting) {
            inertial.coast(stepSeconds);
        } else {
            inertial.step(orientation, stepSeconds, rest.isAtRest());
        }
        rest.step(orientation, stepSeconds, compass.hasNorth() && !compass.isDisturbed());
        compass.step(!isTrackingInDoubt());
        kalman.commit();
        work.set(kalman.value, TURN);
        correct(turn.setTurn(work.x, work.y, work.z));
        Arrays.fill(kalman.value, TURN, TURN + 3, 0);
        inertial.turnAboutVertical(work.z);
        stepSeconds = 0;
        missedRad = 0;
        missedMps = 0;
        if (verdict == Manoeuvre.Verdict.NEW_VELOCITY) {
            inertial.forgetMotion();
        } else if (verdict == Manoeuvre.Verdict.DRIFT) {
            inertial.doubtVertical(manoeuvre.leanRad());
            inertial.doubtGyroBias(manoeuvre.leanRad() / BIAS_LEARNING_SECONDS);
        } else if (verdict == Manoeuvre.Verdict.WRONG_VERTICAL) {
            dropVertical(manoeuvre.leanRad());
        }
    }

    private void seekBias() {
        // Keeps the doubt at about three times the lean over the time so far.
        double soFarSeconds = gyroSeconds + BIAS_LEARNING_SECONDS;
        inertial.doubtGyroBias(3 * manoeuvre.leanRad() / soFarSeconds * Math.sqrt(2 * stepSeconds / soFarSeconds));
        hasFoundBias = manoeuvre.isVerticalConfirmed() && inertial.tiltDoubtRad() < FOUND_DOUBT_RAD;
        if (hasFoundBias && manoeuvre.hasMisled() && compass.hasNorth()) {
            // North has moved with the wrong vertical, which passed for a bias.
            compass.doubtBias(Inertial.GYRO_BIAS_RADPS / 3);
        }
    }

    /** A wrong bias may be the cause, and anything that was learnt with a vertical that never was right is wrong too. */
    private void dropVertical(double leanRad) {
        if (!manoeuvre.isVerticalConfirmed()) {
            inertial.forgetSensors();
            compass.forgetMagnetometer();
        } else if (leanRad < MOST_LEAN_RAD) {
            inertial.doubtVertical(3 * leanRad);
            inertial.doubtGyroBias(leanRad / Manoeuvre.LONGEST_SECONDS);
            return;
        } else {
            inertial.doubtGyroBias(Inertial.GYRO_BIAS_RADPS);
        }
        gyroSeconds = 0;
        hasFoundBias = false;
        restart();
    }

    private void correct(Quat by) {
        correction.setProduct(by, correction).normalize();
    }

    private static long middle(long nanos, double seconds) {
        return nanos - (long) (seconds * 0.5e9);
    }
}
