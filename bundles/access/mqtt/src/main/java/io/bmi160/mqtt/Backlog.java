package io.bmi160.mqtt;

import java.util.concurrent.TimeUnit;

/** Tells a backlog that is being worked off from one that a slow link never will. For one thread. */
final class Backlog {
    static final String PROBLEM = "The link to the broker is too slow, and the backlog does not shrink. Alarms go"
            + " first. Raise interval.s, or list ignored.events.";
    static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(15);

    private boolean isBehind;
    private long sinceNanos;
    private int unsentBefore;
    private boolean isStuck;

    /** Takes the number of events that are not on their way, and whether a round of readings has been overtaken. */
    boolean isStuck(int unsent, boolean skipsReadings, long nowNanos) {
        boolean wasBehind = isBehind;
        isBehind = unsent > 0 || skipsReadings;
        if (!isBehind || !wasBehind || nowNanos - sinceNanos >= PERIOD_NANOS) {
            isStuck = isBehind && wasBehind && unsent >= unsentBefore;
            sinceNanos = nowNanos;
            unsentBefore = unsent;
        }
        return isStuck;
    }
}
