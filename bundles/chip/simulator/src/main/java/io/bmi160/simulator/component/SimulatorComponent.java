package io.bmi160.simulator.component;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.bus.SimulatedBus;
import io.bmi160.simulator.motion.Replay;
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
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** One configured simulator. Its own service is always there; the connectors are others, once it has started. */
@Component(
        name = SimulatorSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {ConfiguredPart.class, Playback.class})
@PartTraits(part = "simulator", bus = true)
public final class SimulatorComponent extends PartComponent<SimulatorSettings> implements Playback {
    private final BundleContext context;
    private volatile @Nullable Simulation simulation;
    private volatile boolean startRequested;
    private volatile Runnable standInWithdrawal = () -> {};

    /** Called by Declarative Services. */
    @Activate
    public SimulatorComponent(BundleContext context) {
        super(context, SimulatorSettings.PART);
        this.context = context;
    }

    @Override
    public void modified(Map<String, ?> properties) {
        withdrawStandIn();
        super.modified(properties);
        if (simulation == null) {
            standInWithdrawal =
                    register(BusConnector.class, new UnavailableBus(sensor(), this::whyUnconfigured), sensor());
        }
    }

    @Override
    protected void apply(SimulatorSettings settings) {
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

    @Override
    protected void stop() {
        withdrawStandIn();
        Optional.ofNullable(simulation).ifPresent(Simulation::stop);
    }

    @Override
    public void start() throws IOException {
        startRequested = true;
        Optional.ofNullable(simulation)
                .orElseThrow(() -> new IOException(whyUnconfigured()))
                .start();
    }

    /** Asked for each batch, so without a replay it allocates nothing. */
    @Override
    public OptionalLong endNanos() {
        Simulation current = simulation;
        SimulatedChip chip = current == null || current.replay == null ? null : current.chip;
        return chip == null ? OptionalLong.empty() : chip.replayEndNanos();
    }

    @Override
    public boolean lacks(StreamType type) {
        return replay().filter(replay -> replay.lacks(type)).isPresent();
    }

    @Override
    public boolean lacksGravity() {
        return replay().filter(Replay::lacksGravity).isPresent();
    }

    @Override
    public OptionalDouble rateHz(StreamType type) {
        return replay().map(replay -> OptionalDouble.of(replay.rateHz(type))).orElse(OptionalDouble.empty());
    }

    @Override
    public Optional<String> objection() {
        return Optional.ofNullable(simulation)
                .map(current -> current.chip)
                .map(Simulation::busOf)
                .flatMap(SimulatedBus::objection);
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(simulation).flatMap(Simulation::failure);
    }

    private Optional<Replay> replay() {
        return Optional.ofNullable(simulation).map(current -> current.replay);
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
        return context.registerService(
                type, connector, new Hashtable<>(Collections.singletonMap(Bmi160.SENSOR, sensor)))::unregister;
    }
}
