package io.bmi160.attitude.filter;

/**
 * Notices that a field that disagrees is the Earth's after all. It keeps its strength and dip while it turns steadily about the vertical,
 * which a wrong bias of the gyroscope brings about, and no magnet does.
 */
final class HeadingDrift {
    private static final double WINDOW_SECONDS = 3;
    private static final int LEAST_WINDOWS = 3;
    private static final double LEAST_RADPS = Math.toRadians(0.2);
    private static final double MOST_CHANGE_MICROTESLA = 2;

    private final Vec mean = new Vec();
    private final Vec before = new Vec();
    private double meanSeconds;
    private double radps;
    private int windows;

    void restart() {
        meanSeconds = 0;
        windows = 0;
        before.clear();
    }

    /** Takes a field in east, north and up, and returns whether the heading drifts. */
    boolean add(Vec field, double seconds, boolean isInUse) {
        meanSeconds += seconds;
        mean.approach(field, seconds / meanSeconds);
        if (meanSeconds < WINDOW_SECONDS) {
            return false;
        }
        double turnRad = Math.atan2(before.x * mean.y - before.y * mean.x, before.x * mean.x + before.y * mean.y);
        double changeMicrotesla =
                Math.hypot(Math.hypot(mean.x, mean.y) - Math.hypot(before.x, before.y), mean.z - before.z);
        double newRadps = turnRad / meanSeconds;
        // A field that is in use takes half of the drift away.
        boolean turns =
                Math.abs(newRadps) > LEAST_RADPS / (isInUse ? 2 : 1) && changeMicrotesla < MOST_CHANGE_MICROTESLA;
        windows = !turns ? 0 : newRadps * radps > 0 ? windows + 1 : 1;
        radps = newRadps;
        before.set(mean);
        meanSeconds = 0;
        return windows >= LEAST_WINDOWS;
    }

    double radps() {
        return radps;
    }
}
