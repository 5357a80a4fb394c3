package io.bmi160.simulator.component;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.Playback;
import io.bmi160.support.config.PartComponent;
import java.io.IOException;
import java.util.Collections;
import java.util.Hashtable;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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

/** One configured simulator. Its own service is always there; the connectors are others, once it has started. */
@Component(
        name = SimulatorComponent.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {ConfiguredPart.class, Playback.class})
@Designate(ocd = SimulatorMetatype.class, factory = true)
public final class SimulatorComponent extends PartComponent<SimulatorSettings> implements Playback {
    static final String PID = "io.bmi160.simulator";

    private final BundleContext context;
    private volatile @Nullable Simulation simulation;
    private volatile boolean startRequested;
    private volatile Runnable standInWithdrawal = () -> {};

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
        withdrawStandIn();
        if (config.update(properties)) {
            config.settings().ifPresent(this::apply);
        }
        if (simulation == null) {
            standInWithdrawal =
                    register(BusConnector.class, new UnavailableBus(sensor(), this::whyUnconfigured), sensor());
        }
    }

    @Deactivate
    void deactivate() {
        withdrawStandIn();
        Optional.ofNullable(simulation).ifPresent(Simulation::stop);
    }

    @Override
    public void start() throws IOException {
        startRequested = true;
        Simulation current = simulation;
        if (current == null) {
            throw new IOException(whyUnconfigured());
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
    public OptionalDouble rateHz(StreamType type) {
        Simulation current = simulation;
        return current == null ? OptionalDouble.empty() : current.rateHz(type);
    }

    @Override
    public Optional<String> objection() {
        return Optional.ofNullable(simulation).flatMap(Simulation::objection);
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
        if (settings.startsItself || startRequested) {
            next.startSoon();
        }
    }

    private String whyUnconfigured() {
        return "The simulator for " + sensor() + " cannot start. "
                + configurationError().orElse("It has no configuration.");
    }

    private void withdrawStandIn() {
        standInWithdrawal.run();
        standInWithdrawal = () -> {};
    }

    @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
    private <S> Runnable register(Class<S> type, S connector, String sensor) {
        ServiceRegistration<S> registration = context.registerService(
                type, connector, new Hashtable<>(Collections.singletonMap(Bmi160.SENSOR, sensor)));
        return registration::unregister;
    }
}
