package io.bmi160.testkit;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.runtime.Sensor;
import java.util.Map;
import java.util.function.BiConsumer;

/** A sensor's publisher where there is no EventAdmin. */
final class SimulatedPublisher implements EventPublisher {
    private final Sensor sensor;

    /** The sensor has the bus's clock only from its first step to its stop. */
    private final BusClock clock;

    private final BiConsumer<String, Map<String, ?>> results;

    SimulatedPublisher(Sensor sensor, BusClock clock, BiConsumer<String, Map<String, ?>> results) {
        this.sensor = sensor;
        this.clock = clock;
        this.results = results;
    }

    @Override
    public long nanoTime() {
        return clock.nanoTime();
    }

    @Override
    public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
        sensor.publish(type, timeNanos, uncertaintyNanos, details);
    }

    @Override
    public void postResult(String type, long timeNanos, Map<String, ?> values) {
        results.accept(type, values);
    }
}
