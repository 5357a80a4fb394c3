package io.bmi160.attitude.filter;

/** Three first-order low-passes in a row. It begins as a plain mean, so that its first sample weighs no more than the others. */
final class Smoother {
    private final double stageSeconds;
    private final Vec first = new Vec();
    private final Vec second = new Vec();
    private final Vec third = new Vec();
    private double ageSeconds;

    Smoother(double stageSeconds) {
        this.stageSeconds = stageSeconds;
    }

    void restart() {
        ageSeconds = 0;
    }

    /** Returns the smoothed value, which the caller must not change. */
    Vec add(Vec sample, double seconds) {
        ageSeconds += seconds;
        double share = seconds / Math.min(ageSeconds, stageSeconds + seconds);
        // The later stages come in faster, or they would hold on to the first stage's wild start.
        double laterShare = Math.min(1, Math.max(share, 4 * seconds / ageSeconds));
        first.approach(sample, share);
        second.approach(first, laterShare);
        return third.approach(second, laterShare);
    }

    Vec value() {
        return third;
    }
}
