package io.bmi160.driver;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventPublisher;
import java.util.HashMap;
import java.util.Map;

/** The {@link EventPublisher} service, which stays the same object when its sensor is renamed. */
final class PublisherService implements EventPublisher {
    private static final String RESULT_PREFIX = "io/bmi160/result/";

    private final Wiring wiring;

    PublisherService(Wiring wiring) {
        this.wiring = wiring;
    }

    @Override
    public long nanoTime() {
        return wiring.sensor().clock().nanoTime();
    }

    @Override
    public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
        wiring.expectEvents();
        wiring.sensor().publish(type, timeNanos, uncertaintyNanos, details);
    }

    @Override
    public void postResult(String type, long timeNanos, Map<String, ?> values) {
        Sensor sensor = wiring.sensor();
        Map<String, Object> properties = new HashMap<>(values);
        properties.put(Bmi160.SENSOR, sensor.sensor());
        properties.put("time.ns", timeNanos);
        properties.put("timestamp", Math.floorDiv(timeNanos + sensor.clock().wallOffsetNanos(), 1_000_000L));
        wiring.poster.post(EventPoster.topic(RESULT_PREFIX, type), properties);
    }
}
