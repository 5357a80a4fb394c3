package io.bmi160.driver.fifo;

import io.bmi160.driver.settings.StreamSettings;

/** New settings for a {@link Track} that the FIFO has not shown yet, and the ticks between which they take effect. */
final class PendingChange {
    final StreamSettings settings;
    /** The last anchor before the write. */
    final long earliestTick;

    long writtenTick;
    long latestTick = Long.MAX_VALUE;

    PendingChange(StreamSettings settings, long anchor) {
        this.settings = settings;
        earliestTick = anchor;
        writtenTick = anchor;
    }

    /** When a change takes effect is undocumented. Two periods of each rate are more than any reading of it needs. */
    void written(long tick, int oldPeriodTicks, int lateTicks) {
        writtenTick = tick;
        latestTick = tick + 2L * (oldPeriodTicks + settings.rate.periodTicks()) + lateTicks;
    }
}
