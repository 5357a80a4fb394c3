package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.Inertial.GRAVITY_MPS2;
import static io.bmi160.attitude.filter.Sway.LEAST_MPS2;
import static io.bmi160.attitude.filter.Vec.square;

/**
 * Notices a sideways acceleration that the doubt in the vertical does not explain, and finds out what it is. One that soon turns back is
 * sway. One that just ends has changed the velocity. One that creeps up, or goes on and on, is gravity, so the vertical is wrong.
 */
final class Manoeuvre {
    /** Ten seconds of speeding up, braking or cornering, with their start and end. */
    static final double LONGEST_SECONDS = 12;

    enum Verdict {
        /** The acceleration adds up to nothing, and shows the vertical. */
        SWAY,
        /** It is too early to say. */
        OPEN,
        NEW_VELOCITY,
        /** The vertical is drifting off. */
        DRIFT,
        WRONG_VERTICAL
    }

    private static final double SMOOTHING_SECONDS = 0.15;
    private static final double ONSET_SECONDS = 2;
    private static final double CALM_SECONDS = 1;
    private static final double LEAST_SPEED_MPS = 0.5;
    private static final double SWAYED_MEMORY_SECONDS = 6;
    private static final double MOST_SWAYED_MPS = 2.5;
    /** The vertical soaks most of a small acceleration up, so little of it shows. */
    private static final double UNDOING_FACTOR = 12;

    private static final double SURE_RAD = Math.toRadians(0.6);
    /** Less than this may be the end of an acceleration that an unsure vertical has followed. */
    private static final double SMALL_MPS2 = 0.6;

    /** With the second that the first vertical takes, this outlasts a manoeuvre. */
    private static final double CONFIRMING_SECONDS = 10;
    /** For so long a new vertical swings by itself. */
    private static final double SWINGING_SECONDS = 5;
    /** An unknown bias leans a new vertical by less. */
    private static final double MOST_EARLY_LEAN_RAD = Math.toRadians(7);

    private static final double UPWARD_MEMORY_SECONDS = 5;
    private static final double UPWARD_NOISE_MPS2 = 0.05;
    private static final double STEEPEST_GRADE = 0.15;
    /** For one whose strength proves it. The gyroscope alone holds the vertical no longer. */
    private static final double LONGEST_PROVEN_SECONDS = 60;

    private final Smoother smoothed = new Smoother(SMOOTHING_SECONDS);
    private final Sway sway = new Sway();
    private final Vec sideways = new Vec();
    private boolean isSure;

    // Between manoeuvres.
    private final Vec before = new Vec();
    /** What was taken for sway, added up. */
    private final Vec swayedMps = new Vec();

    private double ageSeconds;
    private double agreedSeconds;
    private double driftSeconds;
    private double upwardMps2;
    private boolean hasMisled;

    // During one.
    private final Vec gainedMps = new Vec();
    private double lastedSeconds;
    private double calmSeconds;
    private double steadySeconds;
    private double peakMps2;
    private double onsetMps2;
    private double meanMps2;
    private double upwardLossMps2;
    /** What was taken for sway just before, the other way. If the vertical has followed that, this may be only its end. */
    private double undoneMps2;

    private boolean isTravel;

    /** Begins with a new vertical. */
    void restart() {
        smoothed.restart();
        swayedMps.clear();
        ageSeconds = 0;
        hasMisled = false;
        agreedSeconds = 0;
        end(Verdict.SWAY);
    }

    /** Takes an acceleration in east, north and up. */
    void add(Vec accel, double seconds) {
        smoothed.add(accel, seconds);
    }

    /** Ends a step, given the standard deviation of the tilt. */
    Verdict step(double seconds, double tiltDoubtRad) {
        sway.add(sideways.set(smoothed.value().x, smoothed.value().y, 0), seconds);
        isSure = tiltDoubtRad < SURE_RAD;
        ageSeconds += seconds;
        if (ageSeconds < SWINGING_SECONDS) {
            sway.interrupt(sideways);
        }
        swayedMps.scale(1 - share(seconds, SWAYED_MEMORY_SECONDS));
        double explainedMps2 = 2 * GRAVITY_MPS2 * tiltDoubtRad;
        if (lastedSeconds == 0) {
            double limitMps2 = LEAST_MPS2 + explainedMps2 + sway.limitMps2();
            boolean isWithin = sideways.length() < limitMps2;
            boolean isSudden = sideways.distance(before) > limitMps2 - explainedMps2 / 2;
            if (isUpright() && (isWithin || !isSudden)) {
                agree(seconds);
                driftSeconds = isWithin ? 0 : driftSeconds + seconds;
                // A sure vertical drifts slowly, so there is time to rule out a slow sway.
                double patienceSeconds = isSure ? Sway.LONGEST_HALF_PERIOD_SECONDS : ONSET_SECONDS;
                if (driftSeconds < patienceSeconds) {
                    return Verdict.SWAY;
                }
                agreedSeconds = 0;
                return end(Verdict.DRIFT);
            }
            undoneMps2 = -swayedMps.dot(sideways) / sideways.length() / SWAYED_MEMORY_SECONDS;
            gainedMps.clear();
            peakMps2 = 0;
            isTravel = false;
        }
        return follow(seconds, explainedMps2);
    }

    /** Returns whether the vertical has outlasted any manoeuvre that it could have been taken from. */
    boolean isVerticalConfirmed() {
        return agreedSeconds > CONFIRMING_SECONDS;
    }

    /** Returns whether the vertical is as likely to be wrong as the device is to accelerate. */
    boolean isVerticalInDoubt() {
        if (swayedMps.length() > MOST_SWAYED_MPS || driftSeconds > ONSET_SECONDS) {
            return true;
        }
        return lastedSeconds > 0
                && (isTravel || lastedSeconds > ONSET_SECONDS)
                && (!isVerticalConfirmed()
                        || lastedSeconds - calmSeconds > LONGEST_SECONDS
                        || (!isSure && onsetMps2 < SMALL_MPS2)
                        || onsetMps2 < UNDOING_FACTOR * undoneMps2
                        || upwardLossMps2 > tiltLossMps2() / 2 + UPWARD_NOISE_MPS2);
    }

    /** Returns the angle between the acceleration and the vertical. */
    double leanRad() {
        return Math.atan2(sideways.length(), smoothed.value().z);
    }

    /** Returns whether the filter, too unsure at first to refuse an acceleration, may have taken one for the vertical. */
    boolean hasMisled() {
        return hasMisled;
    }

    private void agree(double seconds) {
        boolean isMisled = ageSeconds < CONFIRMING_SECONDS && leanRad() > MOST_EARLY_LEAN_RAD;
        hasMisled |= isMisled;
        agreedSeconds = seconds + (isMisled ? 0 : agreedSeconds);
        upwardMps2 +=
                (smoothed.value().z - upwardMps2) * share(seconds, Math.min(agreedSeconds, UPWARD_MEMORY_SECONDS));
        swayedMps.add(sideways, seconds);
        before.approach(sideways, share(seconds, ONSET_SECONDS));
    }

    private Verdict follow(double seconds, double explainedMps2) {
        double mps2 = sideways.length();
        lastedSeconds += seconds;
        gainedMps.add(sideways, seconds);
        peakMps2 = Math.max(peakMps2, mps2);
        onsetMps2 = lastedSeconds < ONSET_SECONDS ? peakMps2 : onsetMps2;
        double share = share(seconds, Math.min(lastedSeconds, ONSET_SECONDS));
        meanMps2 += share * (mps2 - meanMps2);
        upwardLossMps2 += share * (upwardMps2 - smoothed.value().z - upwardLossMps2);
        isTravel |= gainedMps.length() > Sway.MOST_MPS || !isUpright();
        if (isTravel) {
            sway.interrupt(sideways);
        } else if (Sway.turnsBack(sideways, gainedMps)) {
            return end(Verdict.SWAY);
        }
        // The doubt grows while the gyroscope is on its own, and must not let the acceleration itself back in.
        double calmMps2 = LEAST_MPS2 + Math.min(explainedMps2 + (isTravel ? sway.limitMps2() : 0), peakMps2 / 2);
        calmSeconds = isUpright() && mps2 < calmMps2 ? calmSeconds + seconds : 0;
        // A slow sway is small for a while too, but on its way through.
        if (calmSeconds == 0 || sideways.distance(before) > LEAST_MPS2) {
            before.set(sideways);
            steadySeconds = 0;
        }
        steadySeconds += seconds;
        if (steadySeconds > CALM_SECONDS || calmSeconds > (isTravel ? 1 : 3) * CALM_SECONDS) {
            sway.interrupt(sideways);
            return end(gainedMps.length() > LEAST_SPEED_MPS ? Verdict.NEW_VELOCITY : Verdict.SWAY);
        }
        return calmSeconds == 0 && lastedSeconds > patienceSeconds() ? end(Verdict.WRONG_VERTICAL) : Verdict.OPEN;
    }

    /** Upside down, there is nothing sideways. */
    private boolean isUpright() {
        return smoothed.value().z > -GRAVITY_MPS2 / 2;
    }

    private double patienceSeconds() {
        if (isTravel && upwardLossMps2 > STEEPEST_GRADE * meanMps2 + 2 * UPWARD_NOISE_MPS2) {
            return ONSET_SECONDS;
        }
        boolean isProven = Math.abs(upwardLossMps2) < tiltLossMps2() / 2 - UPWARD_NOISE_MPS2;
        return isProven && isVerticalConfirmed() ? LONGEST_PROVEN_SECONDS : LONGEST_SECONDS;
    }

    /** What gravity would lose upwards if it leant so far. A level acceleration takes nothing away. */
    private double tiltLossMps2() {
        return square(meanMps2) / (2 * GRAVITY_MPS2);
    }

    private Verdict end(Verdict verdict) {
        lastedSeconds = 0;
        calmSeconds = 0;
        driftSeconds = 0;
        before.set(sideways);
        return verdict;
    }

    private static double share(double seconds, double memorySeconds) {
        return Math.min(1, seconds / memorySeconds);
    }
}
