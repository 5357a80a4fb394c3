package io.bmi160.shock.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The triggers that no capture holds yet, by time. The order in which they come makes no difference. */
final class Triggers {
    /** Triggers of one cause that are this close are one entry, so that shaking allocates nothing for each sample. */
    private static final long RUN_NANOS = 50_000_000;

    private static final int MOST = 2048;

    private final List<Run> runs = new ArrayList<>();
    private long takenUntilNanos = Long.MIN_VALUE;

    /** Ignores a trigger whose moment is in a capture already. */
    void add(long timeNanos, String cause) {
        if (timeNanos < takenUntilNanos) {
            return;
        }
        int place = runs.size();
        while (place > 0 && runs.get(place - 1).firstNanos > timeNanos) {
            place--;
        }
        if (place > 0 && runs.get(place - 1).continuesWith(timeNanos, cause)) {
            Run run = runs.get(place - 1);
            run.lastNanos = Math.max(run.lastNanos, timeNanos);
        } else {
            runs.add(place, new Run(timeNanos, cause));
            if (runs.size() > MOST) {
                runs.remove(MOST);
            }
        }
    }

    boolean hasAnyBefore(long timeNanos) {
        return !runs.isEmpty() && firstNanos() < timeNanos;
    }

    long firstNanos() {
        return runs.get(0).firstNanos;
    }

    String firstCause() {
        return runs.get(0).cause;
    }

    /** Returns where the next capture begins. No sample is in two. */
    long startNanos(ShockSettings settings) {
        return Math.max(firstNanos() - settings.beforeNanos, takenUntilNanos);
    }

    /** Returns where it would end, with every trigger before a limit whose seconds overlap it. */
    long endNanos(ShockSettings settings, long limitNanos) {
        long endNanos = firstNanos() + settings.afterNanos;
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            if (run.firstNanos - settings.beforeNanos <= endNanos && run.firstNanos < limitNanos) {
                endNanos = Math.max(endNanos, run.lastNanos + settings.afterNanos);
            }
        }
        return endNanos;
    }

    /** Returns the cause of a trigger between two times that is not the threshold. */
    Optional<String> eventIn(long afterNanos, long untilNanos) {
        return runs.stream()
                .filter(run -> run.lastNanos > afterNanos && run.firstNanos < untilNanos)
                .map(run -> run.cause)
                .filter(cause -> !cause.equals(CaptureBuffer.THRESHOLD))
                .findFirst();
    }

    /** Removes the triggers before a time, which a capture now holds. */
    void takeUntil(long untilNanos) {
        takenUntilNanos = untilNanos;
        runs.removeIf(run -> run.lastNanos < untilNanos);
        runs.forEach(run -> run.firstNanos = Math.max(run.firstNanos, untilNanos));
    }

    /** Starts afresh, as with another clock. */
    void clear() {
        runs.clear();
        takenUntilNanos = Long.MIN_VALUE;
    }

    private static final class Run {
        final String cause;
        long firstNanos;
        long lastNanos;

        Run(long timeNanos, String cause) {
            this.cause = cause;
            firstNanos = timeNanos;
            lastNanos = timeNanos;
        }

        boolean continuesWith(long timeNanos, String otherCause) {
            return timeNanos - lastNanos <= RUN_NANOS && cause.equals(otherCause);
        }
    }
}
