package io.bmi160.events;

import static io.bmi160.kit.result.ResultValues.seconds;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.kit.result.BatchTimes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Prints the events that lie within a stream of samples. The two come on different threads, in either order. */
final class EventPrinter implements SensorEventListener, SampleHandler {
    private static final long HINT_AFTER_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Invocation invocation;
    private final Runnable hint;
    private final boolean endsWithRecording;
    private final List<SensorEvent> waiting = new ArrayList<>();
    private boolean started;
    private boolean mayHint = true;
    private long startNanos;
    private long untilNanos;
    private long readNanos;

    /** {@code hint} runs once, when the engines have had time to start. */
    EventPrinter(Invocation invocation, Runnable hint, boolean endsWithRecording) {
        this.invocation = invocation;
        this.hint = hint;
        this.endsWithRecording = endsWithRecording;
    }

    @Override
    public synchronized void onSamples(SampleBatch batch, long untilNanos) {
        this.untilNanos = untilNanos;
        readNanos = batch.readNanos();
        if (!started) {
            started = true;
            startNanos = BatchTimes.startNanos(batch);
        }
        waiting.removeIf(this::tryToSettle);
        if (mayHint && batch.readNanos() - startNanos >= HINT_AFTER_NANOS) {
            mayHint = false;
            hint.run();
        }
    }

    @Override
    public synchronized void onEvent(SensorEvent event) {
        if (!started || !tryToSettle(event)) {
            waiting.add(event);
        }
    }

    /** Prints an event or passes it over. Returns false if that depends on batches that are yet to come. */
    private boolean tryToSettle(SensorEvent event) {
        // An event in a recording's last moments may be given a time just beyond it.
        long earliestNanos = event.timeNanos() - (endsWithRecording ? event.uncertaintyNanos() : 0);
        if (event.timeNanos() < startNanos || earliestNanos >= untilNanos) {
            return true;
        }
        // One that is found after the last batch races with the command's end, so runs would differ.
        boolean foundInTime = event.timeNanos() + event.uncertaintyNanos() <= Math.max(untilNanos, readNanos);
        if (foundInTime) {
            invocation.printRow(row(event));
        }
        return foundInTime;
    }

    private static Map<String, Object> row(SensorEvent event) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("time_s", seconds(event.wallTime()));
        row.put("type", event.type());
        event.details().forEach((name, value) -> row.putIfAbsent(name.replace('.', '_'), value));
        row.put("uncertainty_s", seconds(event.uncertaintyNanos()));
        if (event.lostBefore() > 0) {
            row.put("lost_before", event.lostBefore());
        }
        return row;
    }
}
