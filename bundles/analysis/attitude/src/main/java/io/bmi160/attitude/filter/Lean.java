package io.bmi160.attitude.filter;

/** Notices a sideways acceleration that lasts too long to be one, so that the vertical must be wrong: the gyroscope has missed a turn. */
final class Lean {
    private static final double SMOOTHING_SECONDS = 0.4;
    private static final double LEAST_SECONDS = 5;

    private final double leastMps2;
    private final Smoother smoothed = new Smoother(SMOOTHING_SECONDS);
    private final Vec excess = new Vec();
    private final Vec direction = new Vec();
    private double lastedSeconds;

    Lean(double leastRad) {
        leastMps2 = Inertial.GRAVITY_MPS2 * leastRad;
    }

    void restart() {
        smoothed.restart();
        lastedSeconds = 0;
    }

    /** Takes an acceleration in east, north and up, and returns whether the vertical is wrong. */
    boolean add(Vec accel, double seconds) {
        Vec mean = smoothed.add(accel, seconds);
        // Upside down, there is nothing sideways.
        excess.set(mean.x, mean.y, Math.min(0, mean.z));
        if (excess.dot(direction) > leastMps2) {
            lastedSeconds += seconds;
        } else {
            lastedSeconds = 0;
            direction.set(excess).scale(1 / Math.max(excess.length(), leastMps2));
        }
        return lastedSeconds > LEAST_SECONDS;
    }

    double radians() {
        return excess.length() / Inertial.GRAVITY_MPS2;
    }
}
