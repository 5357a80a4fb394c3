package io.bmi160.alarms;

import io.bmi160.alarms.watch.Gateway;
import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.api.launch.StateLock;
import io.bmi160.kit.result.BootTime;
import io.bmi160.kit.result.MissingPart;
import io.bmi160.support.state.SensorStates;
import io.bmi160.support.state.StateDirectory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The gateway as a framework shows it. Services are looked up at each use: the alarm list offers readings and events itself,
 * and its listeners use it, so references would be circular.
 */
final class FrameworkGateway implements Gateway {
    final SensorStates states;
    final boolean isSingleCommand;

    private final BundleContext context;
    private final BootTime bootTime = new BootTime();

    /** Giving a service back after each use would deactivate a delayed component every second. */
    private final Map<ServiceReference<?>, Object> held = new ConcurrentHashMap<>();

    private volatile boolean isWriter;

    FrameworkGateway(BundleContext context, Runnable onSensorChange) {
        this.context = context;
        states = new SensorStates(context, onSensorChange);
        isSingleCommand = context.getProperty(ConfiguredPart.SINGLE_COMMAND) != null;
        isWriter = !isSingleCommand;
        if (isSingleCommand) {
            context.addBundleListener((SynchronousBundleListener) event -> {
                if (event.getType() == BundleEvent.STOPPING) {
                    noteLock();
                }
            });
        }
    }

    @Override
    public <T> List<T> all(Class<T> type) {
        return new ArrayList<>(find(type).values());
    }

    @Override
    public Optional<EventPublisher> publisher(String sensor) {
        return find(EventPublisher.class).entrySet().stream()
                .filter(found -> sensor.equals(found.getKey().getProperty(Bmi160.SENSOR)))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    @Override
    public Map<String, List<ConfiguredPart>> parts() {
        Map<String, List<ConfiguredPart>> parts = new HashMap<>();
        find(ConfiguredPart.class)
                .forEach((reference, part) -> parts.computeIfAbsent(
                                servesAllSensors(reference, part) ? "" : part.sensor(), sensor -> new ArrayList<>())
                        .add(part));
        return parts;
    }

    @Override
    public boolean isStarting(String part, String sensor) {
        return MissingPart.starting("io.bmi160." + part, sensor.isEmpty() ? Bmi160.DEFAULT_SENSOR : sensor)
                .isPresent();
    }

    @Override
    public StateDirectory state() {
        return StateDirectory.of(context);
    }

    @Override
    public boolean isSimulated(String sensor) {
        return states.of(sensor).isSimulated();
    }

    @Override
    public boolean isWriter() {
        noteLock();
        return isWriter;
    }

    /** The lock may stop before the last save, or even before the first. */
    private void noteLock() {
        if (!isWriter && all(StateLock.class).stream().anyMatch(StateLock::isHeld)) {
            isWriter = true;
        }
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public Instant now() {
        return Instant.now();
    }

    @Override
    public long bootMillis() {
        return bootTime.millis();
    }

    private static boolean servesAllSensors(ServiceReference<?> reference, ConfiguredPart part) {
        return Optional.ofNullable(reference.getBundle())
                .map(bundle -> bundle.adapt(BundleWiring.class))
                .map(wiring -> wiring.getCapabilities(PartTraits.NAMESPACE))
                .orElse(Collections.emptyList())
                .stream()
                .map(BundleCapability::getAttributes)
                .anyMatch(traits -> part.part().equals(traits.get("part"))
                        && !Objects.toString(traits.get("identity"), "").isEmpty());
    }

    private <T> Map<ServiceReference<T>, T> find(Class<T> type) {
        held.keySet().removeIf(reference -> reference.getBundle() == null);
        Map<ServiceReference<T>, T> found = new LinkedHashMap<>();
        try {
            for (ServiceReference<T> reference : context.getServiceReferences(type, null)) {
                Object service = held.containsKey(reference) ? held.get(reference) : context.getService(reference);
                if (service != null) {
                    held.put(reference, service);
                    found.put(reference, type.cast(service));
                }
            }
        } catch (InvalidSyntaxException | IllegalStateException bundleStopped) {
            found.clear();
        }
        return found;
    }
}
