package io.bmi160.alarms.watch;

import io.bmi160.api.alarm.Alarm;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Spares the flash when an alarm keeps rising. What decides whether someone must look is never kept waiting. Thread-safe. */
final class SavePace {
    private static final long INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final int MOST_AT_ONCE = 30;

    private List<String> savedOutline = Collections.emptyList();
    private boolean hasChanged;

    /** Each save moves it on by an interval. */
    private long paidUntilNanos;

    SavePace(long nowNanos) {
        paidUntilNanos = nowNanos;
    }

    synchronized void noteChange() {
        hasChanged = true;
    }

    /** Returns whether to save these alarms now, and counts that save. */
    synchronized boolean isDue(List<Alarm> alarms, long nowNanos) {
        List<String> outline = alarms.stream()
                .map(alarm -> alarm.name() + " " + alarm.isAcknowledged())
                .collect(Collectors.toList());
        long owedNanos = Math.max(0, paidUntilNanos - nowNanos);
        if (!hasChanged || (outline.equals(savedOutline) && owedNanos >= MOST_AT_ONCE * INTERVAL_NANOS)) {
            return false;
        }
        paidUntilNanos = nowNanos + Math.min(owedNanos, MOST_AT_ONCE * INTERVAL_NANOS) + INTERVAL_NANOS;
        savedOutline = outline;
        hasChanged = false;
        return true;
    }
}
