package io.bmi160.kura.tamper;

import static io.bmi160.kura.FakeFramework.stub;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.kura.FakeFramework;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.kura.security.tamper.detection.TamperEvent;
import org.osgi.service.event.EventAdmin;

/** One run of Kura with one detector. */
final class Gateway implements AutoCloseable {
    final List<TamperEvent> posted = new ArrayList<>();
    final EventAdmin eventAdmin = stub(EventAdmin.class, (method, arguments) -> posted.add((TamperEvent) arguments[0]));
    final FakeFramework framework;
    TamperComponent detector;

    private final TamperLatches flags;

    Gateway(Path state, String pid, Map<String, ?> settings) {
        framework = new FakeFramework(state);
        flags = new TamperLatches(framework.context);
        recreate(pid, settings);
    }

    /** Does what Kura's roll-back does. */
    void recreate(String pid, Map<String, ?> settings) {
        if (detector != null) {
            detector.deactivate();
        }
        Map<String, Object> properties = new HashMap<>(settings);
        properties.put("kura.service.pid", pid);
        properties.put("service.pid", UUID.randomUUID().toString());
        detector = new TamperComponent(framework.context, properties, flags);
        detector.bindEventAdmin(eventAdmin);
        detector.activate(Map.of());
    }

    void fire(String type, long wallMillis, long lostBefore) {
        SensorEvent event = stub(SensorEvent.class, (method, arguments) -> switch (method) {
            case "sensor" -> "imu0";
            case "type" -> type;
            case "wallTime" -> Instant.ofEpochMilli(wallMillis);
            case "lostBefore" -> lostBefore;
            default -> throw new UnsupportedOperationException(method);
        });
        framework.listeners(SensorEventListener.class, "imu0").forEach(listener -> listener.onEvent(event));
    }

    boolean isTampered() {
        return detector.getTamperStatus().isDeviceTampered();
    }

    Object property(String name) {
        var value = detector.getTamperStatus().getProperties().get(name);
        return value == null ? null : value.getValue();
    }

    List<Boolean> postedFlags() {
        return posted.stream()
                .map(event -> event.getTamperStatus().isDeviceTampered())
                .toList();
    }

    @Override
    public void close() {
        detector.deactivate();
        flags.deactivate();
    }
}
