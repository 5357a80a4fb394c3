package io.bmi160.history.store;

import java.util.concurrent.TimeUnit;

/** The resolutions at which the trend is kept, the finest first. */
public enum Tier {
    FINE("fine", 300, 2),
    FIVE_MINUTES("5min", 300, 31),
    HOURS("hour", 3600, 3 * 365 + 1);

    /** Its name in the view {@code trend}. */
    public final String label;

    /** The length of its intervals. Those of {@link #FINE} are as long as {@code interval.s}, which divides this. */
    public final int stepSeconds;

    /** For how much running time it is kept. */
    public final long keptSeconds;

    Tier(String label, int stepSeconds, int keptDays) {
        this.label = label;
        this.stepSeconds = stepSeconds;
        keptSeconds = TimeUnit.DAYS.toSeconds(keptDays);
    }

    String table() {
        return "points_" + label;
    }

    /** Returns the next multiple of {@code step}, unless {@code value} is one. */
    static long roundUp(long value, long step) {
        return -Math.floorDiv(-value, step) * step;
    }
}
