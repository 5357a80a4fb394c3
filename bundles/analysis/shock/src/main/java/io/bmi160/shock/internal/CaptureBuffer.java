package io.bmi160.shock.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.kit.result.BatchTimes;
import io.bmi160.shock.Cut;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the newest samples, and cuts a capture out of them once no further trigger can join it. Thread-safe. */
final class CaptureBuffer {
    static final String THRESHOLD = "threshold";
    static final String COMMAND = "command";

    /** Events come on another thread, and may be found after their samples. */
    private static final long LATE_EVENT_NANOS = 250_000_000;
    /** A step in time that is longer by this, with no gap to explain it, means that the driver has started anew. */
    private static final long HOLE_NANOS = 100_000_000;

    volatile boolean lacksGravity;

    private final BiConsumer<Summary, SampleHistory> finished;
    private final Triggers triggers = new Triggers();
    private SampleHistory history = new SampleHistory();
    private ShockSettings settings;
    /** Unlike the history, it goes on after the end of a replay. */
    private long lastSampleNanos = Long.MIN_VALUE;
    /** The same, or later: no sample follows the last row of a file, but the time passes. */
    private long reachedNanos = Long.MIN_VALUE;

    private long sourceEndNanos = Long.MAX_VALUE;
    private boolean isTooLarge;
    private long lostSinceSample;

    /** {@code finished} is called with the lock held, and must not wait. */
    CaptureBuffer(ShockSettings settings, BiConsumer<Summary, SampleHistory> finished) {
        this.settings = settings;
        this.finished = finished;
    }

    synchronized void configure(ShockSettings changed) {
        cutShort(Cut.RECONFIGURATION);
        settings = changed;
    }

    synchronized void trigger(long timeNanos, String cause) {
        triggers.add(timeNanos, cause);
    }

    /** Takes a batch. Samples after the end of a replay only tell the time. */
    synchronized void add(SampleBatch batch) {
        Samples accel = batch.accel();
        sourceEndNanos = batch.sourceEndNanos();
        handleDiscontinuity(accel);
        if (accel.size() > 0) {
            lastSampleNanos = accel.timeNanos(accel.size() - 1);
            reachedNanos = lastSampleNanos;
        } else if (batch.readNanos() > sourceEndNanos && BatchTimes.onlyTellsTime(batch)) {
            reachedNanos = batch.readNanos();
        }
        isTooLarge = !SampleHistory.fitsHeap(batch, settings.longestNanos);
        if (accel.nominalRateHz() == 0 || isTooLarge) {
            return;
        }
        history.add(batch, sourceEndNanos, settings.longestNanos);
        double limit = settings.thresholdMps2 * settings.thresholdMps2;
        for (int i = 0; i < accel.size(); i++) {
            double square = accel.x(i) * accel.x(i) + accel.y(i) * accel.y(i) + accel.z(i) * accel.z(i);
            if (limit > 0 && (square >= limit || accel.isClipped(i)) && accel.timeNanos(i) <= sourceEndNanos) {
                triggers.add(accel.timeNanos(i), THRESHOLD);
            }
        }
        while (triggers.hasAnyBefore(history.newestNanos()) && history.newestNanos() >= dueNanos()) {
            finishNext(Cut.OUTAGE);
        }
        if (hasPassed(sourceEndNanos)) {
            cutShort(Cut.END_OF_REPLAY);
            triggers.takeUntil(reachedNanos);
        }
    }

    /** Finishes what has been triggered so far. A trigger whose samples are yet to come waits for them. */
    synchronized void cutShort(Cut why) {
        while (triggers.hasAnyBefore(history.newestNanos() + 1)) {
            finishNext(why);
        }
    }

    /** Finishes everything, since no samples will come: an event may be all that is left of the blow that stopped them. */
    synchronized void finishAll(Cut why) {
        while (triggers.hasAnyBefore(Long.MAX_VALUE)) {
            finishNext(why);
        }
    }

    synchronized boolean hasTriggerBefore(long timeNanos) {
        return triggers.hasAnyBefore(timeNanos);
    }

    /** Returns whether every trigger before a time has come by now. */
    synchronized boolean hasPassed(long timeNanos) {
        return reachedNanos > timeNanos && reachedNanos - timeNanos >= LATE_EVENT_NANOS;
    }

    synchronized long reachedNanos() {
        return reachedNanos;
    }

    synchronized boolean hasSourceEnded() {
        return reachedNanos > sourceEndNanos;
    }

    /** Returns whether nothing is kept, because a file's rate is too high for the heap. */
    synchronized boolean isTooLarge() {
        return isTooLarge;
    }

    /** A capture has one rate and one clock, so what came before a change of either is of no more use. */
    private void handleDiscontinuity(Samples accel) {
        lostSinceSample += accel.gap().lost();
        SampleRing old = history.accel();
        boolean isOff = accel.nominalRateHz() == 0;
        if (accel.size() > 0 && accel.timeNanos(0) <= lastSampleNanos) {
            finishAll(Cut.OUTAGE);
            triggers.clear();
            history = new SampleHistory();
        } else if (old.size() > 0 && accel.size() > 0) {
            long stepNanos = accel.timeNanos(0) - lastSampleNanos;
            if (accel.nominalRateHz() != old.rateHz || accel.taggedPins() != history.taggedPins) {
                restart(Cut.RATE_CHANGE);
            } else if (lostSinceSample == 0 && stepNanos > 2e9 / old.rateHz + HOLE_NANOS) {
                restart(Cut.OUTAGE);
            }
        } else if (old.size() > 0 && accel.nominalRateHz() != old.rateHz && !(isOff && lostSinceSample > 0)) {
            restart(Cut.RATE_CHANGE);
        }
        lostSinceSample = accel.size() > 0 ? 0 : lostSinceSample;
    }

    private void restart(Cut why) {
        cutShort(why);
        history = new SampleHistory();
    }

    private long limitNanos() {
        return triggers.startNanos(settings) + settings.longestNanos;
    }

    /** Until then, a trigger could come whose seconds before overlap this capture. */
    private long dueNanos() {
        long limitNanos = limitNanos();
        return Math.min(triggers.endNanos(settings, limitNanos) + settings.beforeNanos, limitNanos) + LATE_EVENT_NANOS;
    }

    private void finishNext(Cut ifSamplesLack) {
        long limitNanos = limitNanos();
        long wantedNanos = triggers.endNanos(settings, limitNanos);
        long endNanos = Math.min(wantedNanos, limitNanos);
        SampleHistory slice = history.slice(triggers.startNanos(settings), endNanos);
        long takenUntilNanos = endNanos;
        Optional<String> unfinished = Optional.empty();
        if (slice.accel().size() > 0) {
            boolean lacksSamples = endNanos - slice.newestNanos() > 1.5e9 / slice.accel().rateHz;
            @Nullable Cut cut = lacksSamples ? ifSamplesLack : wantedNanos > limitNanos ? Cut.LONGEST : null;
            finished.accept(Summary.of(slice, triggers.firstNanos(), triggers.firstCause(), cut, lacksGravity), slice);
            unfinished = cut == Cut.LONGEST ? triggers.eventIn(endNanos - settings.afterNanos, endNanos) : unfinished;
            // What follows a cut is free for the next trigger.
            takenUntilNanos = Math.min(endNanos, Math.max(history.newestNanos(), triggers.firstNanos()) + 1);
        }
        triggers.takeUntil(takenUntilNanos);
        // What an event or a command announces, such as the landing after a fall, may lie beyond the cut.
        unfinished.ifPresent(cause -> triggers.add(endNanos, cause));
    }
}
