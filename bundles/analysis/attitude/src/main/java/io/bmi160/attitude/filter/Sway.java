package io.bmi160.attitude.filter;

/** Measures the sideways acceleration that keeps turning back, as that of a hand or a wave does. */
final class Sway {
    /** Taken for tilt, less than this is about half a degree. */
    static final double LEAST_MPS2 = 0.1;

    /** Hands and waves turn back before they have gained this. */
    static final double MOST_MPS = 4;

    static final double LONGEST_HALF_PERIOD_SECONDS = 9;

    /** The limit may reach this however slow the sway is. */
    private static final double MOST_SLOW_MPS2 = 1.5;

    private static final double MEAN_SECONDS = 3;
    private static final double LONGEST_STEADY_SECONDS = 3.5;

    private final Vec mean = new Vec();
    private final Vec swing = new Vec();
    private final Vec steady = new Vec();
    private final Vec gainedMps = new Vec();
    private double steadySeconds;
    private double halfPeriodSeconds;
    private double peakMps2;
    private double lastPeakMps2;
    private double limitMps2;

    /** Takes a smoothed sideways acceleration. */
    void add(Vec sideways, double seconds) {
        swing.set(sideways).add(mean.approach(sideways, Math.min(1, seconds / MEAN_SECONDS)), -1);
        if (sideways.distance(steady) > LEAST_MPS2 / 2) {
            steady.set(sideways);
            steadySeconds = 0;
        }
        steadySeconds += seconds;
        if (steadySeconds > LONGEST_STEADY_SECONDS || halfPeriodSeconds > LONGEST_HALF_PERIOD_SECONDS) {
            limitMps2 = 0;
            interrupt(sideways);
        } else if (turnsBack(swing, gainedMps)) {
            double mostMps2 = Math.max(MOST_MPS / halfPeriodSeconds, MOST_SLOW_MPS2);
            // Turning back once is only the end of an acceleration.
            limitMps2 = lastPeakMps2 == 0 ? 0 : Math.min(1.5 * Math.max(peakMps2, lastPeakMps2), mostMps2);
            beginHalfPeriod(peakMps2);
        }
        halfPeriodSeconds += seconds;
        gainedMps.add(swing, seconds);
        peakMps2 = Math.max(peakMps2, swing.length());
    }

    /** Says that what came before this acceleration was no part of a sway. */
    void interrupt(Vec sideways) {
        mean.set(sideways);
        beginHalfPeriod(0);
    }

    /** Returns the acceleration that the present sway stays below. */
    double limitMps2() {
        return limitMps2;
    }

    static boolean turnsBack(Vec accel, Vec gainedMps) {
        return accel.dot(gainedMps) < -LEAST_MPS2 * gainedMps.length();
    }

    private void beginHalfPeriod(double afterPeakMps2) {
        lastPeakMps2 = afterPeakMps2;
        peakMps2 = 0;
        halfPeriodSeconds = 0;
        gainedMps.clear();
    }
}
