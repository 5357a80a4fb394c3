package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.Inertial.GRAVITY_MPS2;

/** What the accelerometer alone can tell: a tilt leaves the strength of its reading as it was, and a level acceleration adds to it. */
final class Overload {
    private static final double SMOOTHING_SECONDS = 0.2;
    private static final double STRENGTH_SECONDS = 1;
    private static final double MEMORY_SECONDS = 3;
    /** Half of what an accelerometer that is not calibrated can read too much. */
    private static final double BIAS_MPS2 = 0.2;
    /** Of 5°. An acceleration that leans the reading by less adds too little. */
    private static final double MOST_COSINE = 0.996;

    private static final double NOISE_MPS2 = 0.06;
    /** A slope, or the sensor's bias, can hide the rest of the added strength. */
    private static final double LEAST_SHARE = 1 / 3.0;

    private final Smoother smoothed = new Smoother(SMOOTHING_SECONDS);
    private final Vec usual = new Vec();
    private double ageSeconds;
    private double strengthMps2;
    private double usualMps2;
    private double lastedSeconds;
    private double cosine;

    void restart() {
        smoothed.restart();
        ageSeconds = 0;
        lastedSeconds = 0;
    }

    /** Takes an acceleration along the sensor's axes. */
    void add(Vec rawAccel, double seconds) {
        Vec mean = smoothed.add(rawAccel, seconds);
        double mps2 = mean.length();
        ageSeconds += seconds;
        strengthMps2 += (mps2 - strengthMps2) * Math.min(1, seconds / Math.min(ageSeconds, STRENGTH_SECONDS));
        cosine = mean.dot(usual) / (mps2 * usual.length());
        boolean accelerates = cosine > 0
                && cosine < MOST_COSINE
                && mps2 - usualMps2 > NOISE_MPS2 + LEAST_SHARE * usualMps2 * (1 / cosine - 1);
        if (ageSeconds - seconds < STRENGTH_SECONDS || lastedSeconds > Manoeuvre.LONGEST_SECONDS) {
            usual.set(mean);
            usualMps2 = mps2;
            lastedSeconds = 0;
        } else if (accelerates) {
            lastedSeconds += seconds;
        } else {
            usual.approach(mean, Math.min(1, seconds / MEMORY_SECONDS));
            if (cosine > MOST_COSINE) {
                // Not during a turn, when the smoothed reading is too weak.
                usualMps2 += (mps2 - usualMps2) * Math.min(1, seconds / MEMORY_SECONDS);
            }
            lastedSeconds = 0;
        }
    }

    /** Returns whether the readings have gone on for longer than a manoeuvre. */
    boolean hasHistory() {
        return ageSeconds > Manoeuvre.LONGEST_SECONDS;
    }

    /** Returns the lean that would make gravity as strong as the reading. */
    double leanByStrengthRad() {
        return Math.acos(GRAVITY_MPS2 / Math.max(strengthMps2 - BIAS_MPS2, GRAVITY_MPS2));
    }

    /** Returns how far the reading has turned while it grew stronger to match, or 0. */
    double leanByChangeRad() {
        return lastedSeconds > 0 ? Math.acos(cosine) : 0;
    }
}
