package io.bmi160.attitude.filter;

/** Notices that a resting device seems to accelerate sideways, so that the vertical must be a little wrong. */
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
        excess.set(mean.x, mean.y, 0);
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
