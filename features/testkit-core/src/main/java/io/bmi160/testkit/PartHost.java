package io.bmi160.testkit;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the components of the parts on the class path for one sensor, on the test's thread and in its time. */
final class PartHost {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    final ServiceRegistry registry;

    private final String sensor;
    private final List<SensorParts<?, ?>> kinds = new ArrayList<>();
    private final Map<String, PartComponent<?>> configured = new TreeMap<>();
    private final Supplier<Path> stateDirectory;
    private long nextTickNanos;

    PartHost(
            Bmi160 imu,
            EventPublisher publisher,
            Supplier<Path> stateDirectory,
            ServiceRegistry.Whiteboard whiteboard) {
        this.stateDirectory = stateDirectory;
        sensor = imu.sensor();
        nextTickNanos = publisher.nanoTime() + TICK_NANOS;
        registry = new ServiceRegistry(this::frameworkProperty, whiteboard);
        new NamedService<>(registry.context, Bmi160.class, imu).publish(sensor);
        new NamedService<>(registry.context, EventPublisher.class, publisher).publish(sensor);
        for (ComponentDescription description : ComponentDescription.ON_CLASS_PATH) {
            if (!description.isConfigured()) {
                Object component = description.create(registry);
                description.services.forEach(type -> registry.register(type, component, null));
                if (component instanceof SensorParts) {
                    kinds.add((SensorParts<?, ?>) component);
                }
            }
        }
    }

    /**
     * Starts, changes and stops parts, so that those run which have one of these qualified keys.
     *
     * @throws IllegalArgumentException if a part refuses its keys
     */
    void configure(Map<String, Object> qualified) {
        PartKeys.parts().forEach(description -> {
            Map<String, Object> keys = PartKeys.of(description.part, qualified);
            if (keys.isEmpty()) {
                Optional.ofNullable(configured.remove(description.part)).ifPresent(PartComponent::deactivate);
            } else {
                configure(description, keys);
            }
        });
    }

    /** Ticks the parts if that is due, and returns when it is due next. */
    long tick(long nowNanos) {
        if (nowNanos - nextTickNanos >= 0) {
            nextTickNanos = nowNanos + TICK_NANOS - (nowNanos - nextTickNanos) % TICK_NANOS;
            tickNow();
        }
        return nextTickNanos;
    }

    void close() {
        try {
            tickNow();
        } finally {
            configure(Collections.emptyMap());
        }
    }

    private void tickNow() {
        kinds.forEach(kind -> kind.all().forEach(SensorPart::tick));
    }

    private void configure(ComponentDescription description, Map<String, Object> keys) {
        if (!sensor.equals(keys.computeIfAbsent(Bmi160.SENSOR, absent -> sensor))) {
            throw new IllegalArgumentException(
                    description.part + ".sensor must be " + sensor + ", which is this sensor's name.");
        }
        PartComponent<?> component = configured.get(description.part);
        if (component == null) {
            component = (PartComponent<?>) description.create(registry);
            configured.put(description.part, component);
            component.activate(PartKeys.overriding(keys));
        } else {
            component.modified(PartKeys.overriding(keys));
        }
        Optional<String> refusal = component.configurationError();
        if (refusal.isPresent()) {
            throw new IllegalArgumentException(description.part + ": " + refusal.get());
        }
    }

    private @Nullable String frameworkProperty(String name) {
        if (name.equals(StateDirectory.PROPERTY)) {
            return stateDirectory.get().toString();
        }
        return name.equals(SensorParts.MANUAL_TICKS) ? "true" : null;
    }
}
