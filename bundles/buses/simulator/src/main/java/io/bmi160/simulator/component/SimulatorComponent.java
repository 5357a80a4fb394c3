package io.bmi160.simulator.component;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.Playback;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.thread.Daemons;
import java.io.IOException;
import java.util.Collections;
import java.util.Hashtable;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One configured simulator. Its own service is always there; the connectors are others, once it has started. */
@Component(
        name = SimulatorComponent.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {ConfiguredPart.class, Playback.class})
@Designate(ocd = SimulatorMetatype.class, factory = true)
public final class SimulatorComponent extends PartComponent<SimulatorSettings> implements Playback {
    static final String PID = "io.bmi160.simulator";

    private static final Logger LOG = LoggerFactory.getLogger(SimulatorComponent.class);

    private final BundleContext context;
    private volatile @Nullable Simulation simulation;
    private volatile boolean startRequested;

    /** Called by Declarative Services. */
    @Activate
    public SimulatorComponent(BundleContext context) {
        super(context, "simulator", SimulatorSettings::new);
        this.context = context;
    }

    @Activate
    void activate(Map<String, Object> properties) {
        modified(properties);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        if (config.update(properties)) {
            config.settings().ifPresent(this::apply);
        }
    }

    @Deactivate
    void deactivate() {
        Optional.ofNullable(simulation).ifPresent(Simulation::stop);
    }

    @Override
    public void start() throws IOException {
        startRequested = true;
        Simulation current = simulation;
        if (current == null) {
            throw new IOException("The simulator for " + sensor() + " cannot start. "
                    + configurationError().orElse("It has no configuration."));
        }
        current.start();
    }

    @Override
    public OptionalLong endNanos() {
        Simulation current = simulation;
        return current == null ? OptionalLong.empty() : current.endNanos();
    }

    @Override
    public boolean lacks(StreamType type) {
        Simulation current = simulation;
        return current != null && current.lacks(type);
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(simulation).flatMap(Simulation::failure);
    }

    private void apply(SimulatorSettings settings) {
        Simulation previous = simulation;
        Simulation next =
                previous != null && previous.follow(settings) ? previous : new Simulation(settings, this::register);
        simulation = next;
        if (previous != null && previous != next) {
            previous.stop();
        }
        if (!settings.startsItself && !startRequested) {
            return;
        }
        if (settings.replays()) {
            // Reading a long recording would hold up every other component's configuration.
            Daemons.thread(() -> startOrLog(next), "bmi160-simulator-" + settings.sensor)
                    .start();
        } else {
            startOrLog(next);
        }
    }

    private void startOrLog(Simulation starting) {
        try {
            starting.start();
        } catch (IOException unreadable) {
            LOG.error("{} simulator: cannot replay. {}", sensor(), unreadable.getMessage());
        }
    }

    @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
    private <S> Runnable register(Class<S> type, S connector, String sensor) {
        ServiceRegistration<S> registration = context.registerService(
                type, connector, new Hashtable<>(Collections.singletonMap(Bmi160.SENSOR, sensor)));
        return registration::unregister;
    }
}
