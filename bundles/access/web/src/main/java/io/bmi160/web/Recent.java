package io.bmi160.web;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The recent samples and events of all sensors. Its size does not depend on the clients. */
final class Recent implements SampleListener, SensorEventListener {
    private final Map<String, SensorTraces> traces = new ConcurrentHashMap<>();
    private final Map<String, EventLog> events = new ConcurrentHashMap<>();

    @Override
    public void onSamples(SampleBatch batch) {
        SensorTraces current = traces.get(batch.sensor());
        if (current != null && current.clockId == batch.clockId()) {
            current.add(batch);
        } else {
            traces.put(batch.sensor(), new SensorTraces(batch));
        }
    }

    @Override
    public void onEvent(SensorEvent event) {
        events.computeIfAbsent(event.sensor(), sensor -> new EventLog()).add(event);
    }

    Optional<SensorTraces> traces(String sensor) {
        return Optional.ofNullable(traces.get(sensor));
    }

    EventLog events(String sensor) {
        return events.getOrDefault(sensor, new EventLog());
    }

    void keepOnly(Set<String> sensors) {
        traces.keySet().retainAll(sensors);
        events.keySet().retainAll(sensors);
    }
}
