package io.bmi160.mqtt;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stand-ins for the services that are published. */
final class Parts {
    private Parts() {}

    static <T> T stub(Class<T> type, Map<String, ?> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) ->
                        method.getName().equals("equals") ? proxy == arguments[0] : answers.get(method.getName())));
    }

    static Bmi160 sensor(String name, boolean isSimulated) {
        SensorStatus status = stub(
                SensorStatus.class,
                Map.of("state", SensorState.RUNNING, "bus", Optional.of("a bus"), "isSimulated", isSimulated));
        return stub(
                Bmi160.class,
                Map.of("sensor", name, "status", status, "latest", Optional.of(stub(Sample.class, Map.of()))));
    }

    static EventSource routine(String type) {
        return stub(EventSource.class, Map.of("eventTypes", List.of(type), "isRoutine", true));
    }

    static ReadingSource readings(int chars) {
        Reading text = Reading.of(ReadingSpec.text("text", ""), Instant.now(), "x".repeat(chars));
        return stub(ReadingSource.class, Map.of("read", List.of(text)));
    }
}
