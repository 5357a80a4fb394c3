package io.bmi160.history.collect;

import io.bmi160.history.entry.Backlog;
import io.bmi160.history.entry.EventEntry;
import io.bmi160.history.entry.Run;
import io.bmi160.kit.result.BootTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Follows the wall clock, and decides what a step of it means for the entries so far. As a rule the new time is the right one,
 * so they move with it. Not thread-safe.
 */
final class Timeline {
    /** A worse crystal than any in use. A step within this corrects drift, which the older entries have less of. */
    private static final double DRIFT = 200e-6;

    /** A clock that was set and then stood so long was right. A later step is a mistake, or follows a frozen machine. */
    private static final long SETTLED_NANOS = TimeUnit.DAYS.toNanos(1);

    private static final long LEAST_JUMP_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final int MOST_MOVABLE_RUNS = 100;

    final Clock clock;
    Run run;
    long nowNanos;
    long offsetNanos;

    /** The offset before the last step, by which a reading may still be dated. */
    long earlierOffsetNanos;

    long correctionMillis;

    private final Backlog backlog;
    private final Deque<Run> movable = new ArrayDeque<>();
    private long bootMillis;
    private long unsteppedSinceNanos;
    private boolean wasSet;

    Timeline(Clock clock, Backlog backlog) {
        this.clock = clock;
        this.backlog = backlog;
        bootMillis = clock.bootMillis();
        nowNanos = clock.nanoTime();
        offsetNanos = clock.wallOffsetNanos();
        earlierOffsetNanos = offsetNanos;
        unsteppedSinceNanos = nowNanos;
        run = newRun(false);
    }

    double seconds(long nanos) {
        return (nanos + offsetNanos) / 1e9;
    }

    void advanceTo(long nanos) {
        boolean goesOn = nanos >= nowNanos;
        nowNanos = nanos;
        long newBootMillis = clock.bootMillis();
        long newOffsetNanos = clock.wallOffsetNanos();
        if (goesOn) {
            run.endSeconds = seconds(nanos);
        }
        // The clock was set between those two calls. The next time they agree.
        if (clock.bootMillis() != newBootMillis) {
            return;
        }
        long stepMillis = newBootMillis - bootMillis;
        boolean isStep = Math.abs(stepMillis) > BootTime.LEAST_STEP_MILLIS;
        long jumpNanos = newOffsetNanos - offsetNanos;
        // The rest of a jump is time in which the host was suspended.
        goesOn &= Math.abs(jumpNanos - (isStep ? TimeUnit.MILLISECONDS.toNanos(stepMillis) : 0)) < LEAST_JUMP_NANOS;
        if (isStep || !goesOn) {
            earlierOffsetNanos = offsetNanos;
            bootMillis = newBootMillis;
        }
        offsetNanos = newOffsetNanos;
        if (isStep) {
            step(stepMillis, goesOn);
        } else if (!goesOn) {
            run.isStopped = true;
            run = newRun(false);
        }
    }

    private void step(long stepMillis, boolean goesOn) {
        long stoodNanos = nowNanos - unsteppedSinceNanos;
        boolean isDrift = goesOn && Math.abs(stepMillis) < DRIFT * TimeUnit.NANOSECONDS.toMillis(stoodNanos);
        boolean isImpossible =
                seconds(nowNanos) < BootTime.EARLIEST_SECONDS && run.endSeconds >= BootTime.EARLIEST_SECONDS;
        boolean wasRight = wasSet && stoodNanos > SETTLED_NANOS && run.endSeconds >= BootTime.EARLIEST_SECONDS;
        if (isDrift || isImpossible || wasRight) {
            movable.clear();
        }
        boolean moves = !movable.isEmpty();
        for (Run earlier : movable) {
            earlier.addCorrection(stepMillis / 1e3);
            backlog.add(earlier);
        }
        correctionMillis += moves ? stepMillis : 0;
        wasSet = true;
        unsteppedSinceNanos = nowNanos;
        run = newRun(goesOn);

        Map<String, Object> details = new LinkedHashMap<>();
        details.put("step.s", stepMillis / 1e3);
        details.put("entries.moved", moves);
        backlog.add(new EventEntry(run, run.startSeconds, EventEntry.CLOCK_SET, details, 0, 0));
    }

    private Run newRun(boolean isAfterStep) {
        Run next = new Run(clock.boot(), bootMillis / 1e3, seconds(nowNanos), isAfterStep);
        movable.add(next);
        if (movable.size() > MOST_MOVABLE_RUNS) {
            movable.removeFirst();
        }
        return next;
    }
}
