package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.event.SensorEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventPrinterTest {
    private static final long MS = 1_000_000;

    private final List<Object> printed = new ArrayList<>();
    private final Invocation invocation = Stub.of(Invocation.class, (method, arguments) -> {
        printed.add(arguments[0]);
        return null;
    });
    private int hints;

    @Test
    void eventsCountByTheirTimeAndNotByWhenTheyArrive() {
        EventPrinter printer = new EventPrinter(invocation, () -> hints++, false);

        printer.onEvent(event("before", 99));
        printer.onEvent(event("first", 101));
        printer.onSamples(batchAt(100), 200 * MS);
        printer.onEvent(event("beyond", 201));
        printer.onSamples(batchAt(210), 200 * MS);
        printer.onEvent(event("last", 199));

        assertThat(printed).map(row -> (Object) ((Map<?, ?>) row).get("type")).containsExactly("first", "last");
    }

    @Test
    void anEventThatMayLieWithinARecordingIsKept() {
        EventPrinter printer = new EventPrinter(invocation, () -> hints++, true);
        printer.onSamples(batchAt(100), 200 * MS);

        printer.onEvent(event("steps.total", 204));
        printer.onEvent(event("beyond", 206));
        printer.onSamples(batchAt(220), 200 * MS);

        assertThat(printed)
                .singleElement()
                .hasToString("{time_s=1700000000.204000, type=steps.total, new_steps=2, uncertainty_s=0.005000,"
                        + " lost_before=3}");
    }

    @Test
    void anEventThatIsFoundAfterTheLastBatchIsLeftOutWhicheverArrivesFirst() {
        EventPrinter printer = new EventPrinter(invocation, () -> hints++, false);

        printer.onSamples(batchAt(100), 200 * MS);
        printer.onEvent(event("in time", 196));
        printer.onEvent(event("late", 198));
        printer.onSamples(batchAt(202), 200 * MS);
        printer.onEvent(event("late too", 199));

        assertThat(printed).map(row -> (Object) ((Map<?, ?>) row).get("type")).containsExactly("in time");
    }

    @Test
    void hintsOnce() {
        EventPrinter printer = new EventPrinter(invocation, () -> hints++, false);

        IntStream.range(0, 30).forEach(i -> printer.onSamples(batchAt(100 * i), Long.MAX_VALUE));

        assertThat(hints).isOne();
    }

    private static SampleBatch batchAt(long millis) {
        return Stub.of(
                SampleBatch.class,
                Map.of("readNanos", millis * MS, "stream", Stub.of(Samples.class, Map.of("size", 0))));
    }

    private static SensorEvent event(String type, long millis) {
        return Stub.of(
                SensorEvent.class,
                Map.of(
                        "type",
                        type,
                        "timeNanos",
                        millis * MS,
                        "uncertaintyNanos",
                        5 * MS,
                        "wallTime",
                        Instant.ofEpochSecond(1_700_000_000).plusMillis(millis),
                        "details",
                        Map.of("new.steps", 2),
                        "lostBefore",
                        3L));
    }
}
