package io.bmi160.simulator.motion;

import java.util.Arrays;

/** A machine's speed as a share of the rated one: straight lines between points, over and over. Immutable. */
public final class SpeedProfile {
    private static final double MOST_PERCENT = 200;

    private final double[] seconds;
    private final double[] shares;
    /** The integral of the share up to each point. */
    private final double[] ratedSeconds;

    /** Takes pairs of a time and a percentage. Two at one time make a step. */
    public SpeedProfile(double... secondsAndPercent) {
        int points = secondsAndPercent.length / 2;
        seconds = new double[points];
        shares = new double[points];
        ratedSeconds = new double[points];
        boolean isValid = points > 0 && secondsAndPercent.length % 2 == 0 && secondsAndPercent[0] == 0;
        for (int i = 0; i < points; i++) {
            seconds[i] = secondsAndPercent[2 * i];
            shares[i] = secondsAndPercent[2 * i + 1] / 100;
            isValid &= Double.isFinite(seconds[i]) && shares[i] >= 0 && shares[i] <= MOST_PERCENT / 100;
            if (i > 0) {
                isValid &= seconds[i] >= seconds[i - 1];
                ratedSeconds[i] = ratedSeconds[i - 1] + (seconds[i] - seconds[i - 1]) * (shares[i] + shares[i - 1]) / 2;
            }
        }
        if (!isValid) {
            throw new IllegalArgumentException("use pairs of seconds and percent such as 0:100 30:100 40:60, with"
                    + " times that begin at 0 and do not fall, and speeds from 0 to 200");
        }
    }

    /** Returns the speed at a time. */
    public double share(double atSeconds) {
        if (period() == 0) {
            return shares[shares.length - 1];
        }
        double within = within(atSeconds);
        return shareAfter(pointBefore(within), within);
    }

    /** Returns how long the rated speed would take for the turns up to a time. */
    public double ratedSeconds(double atSeconds) {
        if (period() == 0) {
            return atSeconds * share(0);
        }
        double within = within(atSeconds);
        int point = pointBefore(within);
        return Math.rint((atSeconds - within) / period()) * ratedSeconds[seconds.length - 1]
                + ratedSeconds[point]
                + (within - seconds[point]) * (shares[point] + shareAfter(point, within)) / 2;
    }

    private double period() {
        return seconds[seconds.length - 1];
    }

    private double within(double atSeconds) {
        return Math.max(0, Math.min(Math.nextDown(period()), atSeconds - Math.floor(atSeconds / period()) * period()));
    }

    private int pointBefore(double within) {
        int found = Arrays.binarySearch(seconds, within);
        int point = found >= 0 ? found : -found - 2;
        while (seconds[point + 1] <= within) {
            point++;
        }
        return point;
    }

    private double shareAfter(int point, double within) {
        double progress = (within - seconds[point]) / (seconds[point + 1] - seconds[point]);
        return shares[point] + progress * (shares[point + 1] - shares[point]);
    }
}
