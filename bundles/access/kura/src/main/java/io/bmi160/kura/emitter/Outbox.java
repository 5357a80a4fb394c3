package io.bmi160.kura.emitter;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.kura.type.TypedValue;
import org.eclipse.kura.wire.WireRecord;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one sensor's samples into envelopes. It has no queue: while a receiver is slow, the lock holds up the
 * listener's thread, and the driver queues, drops and counts as it does for any slow listener.
 */
final class Outbox implements SampleListener {
    final String sensor;
    private final Map<String, TypedValue<?>> origin;
    private final Predicate<List<WireRecord>> emit;
    private final ScheduledExecutorService timer;
    private volatile EmitterSettings wanted;
    private EmitterSettings settings;
    private List<Row> rows = new ArrayList<>();
    private @Nullable Future<?> due;
    private long envelopes;
    private boolean hasDelivered;

    /** Losses that no row follows yet, and when the newest of them was learned. */
    private Losses afterRows = Losses.NONE;

    private long afterRowsMicros;

    /** What did not reach a receiver. It opens the next envelope. */
    private Losses undelivered = Losses.NONE;

    /** The predicate sends an envelope, and returns whether there was a receiver for it. */
    Outbox(
            String emitterName,
            EmitterSettings settings,
            Predicate<List<WireRecord>> emit,
            ScheduledExecutorService timer) {
        sensor = settings.sensor;
        origin = Format.origin(sensor, emitterName);
        this.wanted = settings;
        this.settings = settings;
        this.emit = emit;
        this.timer = timer;
    }

    /** Takes other settings for the same sensor, from the next batch on. It never waits for a receiver. */
    void configure(EmitterSettings changed) {
        wanted = changed;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Settings are replaced only when they differ.
    public synchronized void onSamples(SampleBatch batch) {
        if (settings != wanted) {
            flush();
            settings = wanted;
        }
        for (Stream stream : settings.streams) {
            afterRows = afterRows.plus(stream, batch.stream(stream.type).gap());
        }
        afterRowsMicros = Row.wallMicros(batch, batch.readNanos());
        for (Row row : Row.of(batch, settings.streams)) {
            add(row);
            if (rows.size() >= settings.maxRows) {
                flush();
            }
        }
        if (settings.intervalMillis == 0) {
            flush();
        } else if (due == null && !(rows.isEmpty() && afterRows.isEmpty())) {
            // By a timer, since the last samples before a fault are followed by no batch.
            long envelope = envelopes;
            due = timer.schedule(() -> flushUnlessGone(envelope), settings.intervalMillis, TimeUnit.MILLISECONDS);
        }
    }

    /** Sends what is held. */
    synchronized void flush() {
        if (due != null) {
            due.cancel(false);
            due = null;
        }
        if (!afterRows.isEmpty()) {
            add(new Row(afterRowsMicros));
        }
        if (rows.isEmpty()) {
            return;
        }
        List<Row> leaving = rows;
        rows = new ArrayList<>();
        envelopes++;
        leaving.get(0).losses = undelivered.plus(leaving.get(0).losses);
        undelivered = Losses.NONE;
        if (emit.test(settings.format.records(origin, leaving))) {
            hasDelivered = true;
        } else if (hasDelivered) {
            // Before the first delivery nothing counts, or each start of Kura would look like a loss.
            leaving.forEach(row -> undelivered = undelivered.plusUndelivered(row));
        }
    }

    private void add(Row row) {
        row.losses = afterRows;
        afterRows = Losses.NONE;
        rows.add(row);
    }

    /** A task that waits for the lock can no longer be cancelled, and must not cut the next envelope short. */
    private synchronized void flushUnlessGone(long envelope) {
        if (envelope == envelopes) {
            flush();
        }
    }
}
