package io.bmi160.runtime.delivery;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.StreamType;
import java.util.Arrays;

/** Counts, by the host's clock, what a sensor's streams miss while they are down, and adds it to the gaps of a batch. */
public final class Outages {
    private final Batch batch;
    private final Outage[] outages = {new Outage(), new Outage(), new Outage()};
    private LossCause cause = LossCause.OUTAGE;

    private static final class Outage {
        long sinceNanos;
        /** 0 while the stream is not down. */
        double periodNanos;
        /** Whether the stream has been started again, and nothing has been heard of it since. */
        boolean resuming;

        LossCause cause = LossCause.OUTAGE;
    }

    public Outages(Batch batch) {
        this.batch = batch;
    }

    /** Says whether the streams that stop from now on do so on request. */
    public void setPaused(boolean isPaused) {
        cause = isPaused ? LossCause.PAUSE : LossCause.OUTAGE;
    }

    /** The sensor has failed, so a pause that is still open is no longer just that. */
    public void noteFault() {
        setPaused(false);
        Arrays.stream(outages).forEach(outage -> outage.cause = LossCause.OUTAGE);
    }

    /** The clock is another, so nothing can be said of the time since. */
    public void forget() {
        Arrays.setAll(outages, type -> new Outage());
    }

    /** A stream is down, and has delivered or counted its samples up to a time. */
    public void begin(StreamType type, long lastNanos, double periodNanos) {
        Outage outage = outages[type.ordinal()];
        if (outage.periodNanos == 0) {
            outage.cause = cause;
            // What the last count left over still belongs to the same outage.
            outage.sinceNanos = outage.resuming ? outage.sinceNanos : lastNanos;
            outage.periodNanos = periodNanos;
            outage.resuming = false;
        }
    }

    /** Counts a stream's outage up to now. With {@code resumes}, the wait for its first sample is counted when that comes. */
    public void end(StreamType type, long nowNanos, boolean resumes) {
        Outage outage = outages[type.ordinal()];
        outage.resuming = resumes && outage.periodNanos > 0;
        if (outage.periodNanos > 0) {
            // Even an outage shorter than a period shifts the samples' grid, so it is never passed over.
            long missed = Math.max(1, (long) ((nowNanos - outage.sinceNanos) / outage.periodNanos));
            outage.sinceNanos += (long) (missed * outage.periodNanos);
            outage.periodNanos = 0;
            addGap(type, Gap.estimated(missed, outage.cause));
        }
    }

    /** The batch has samples of a stream. Counts what is missing before them because it was slow to come back. */
    public void noteSamples(StreamType type) {
        Outage outage = outages[type.ordinal()];
        if (!outage.resuming) {
            return;
        }
        outage.resuming = false;
        StreamBuffer stream = batch.stream(type);
        long missed = Math.round((stream.timeNanos(0) - outage.sinceNanos) / (1e9 / stream.rateHz)) - 1;
        // One is within the error of the estimate, and not worth a second gap.
        if (missed > 1) {
            addGap(type, Gap.estimated(missed, outage.cause));
        }
    }

    /** Takes a loss that the feeder has counted itself, which covers any time since a start. */
    public void addCounted(StreamType type, Gap gap) {
        if (gap.lost() > 0) {
            outages[type.ordinal()].resuming = false;
            batch.stream(type).unsettled += gap.causes().contains(LossCause.SETTLING) ? gap.lost() : 0;
            addGap(type, gap);
        }
    }

    private void addGap(StreamType type, Gap gap) {
        batch.stream(type).gap = batch.stream(type).gap.plus(gap);
    }
}
