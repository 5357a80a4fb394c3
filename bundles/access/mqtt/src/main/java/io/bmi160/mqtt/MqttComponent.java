package io.bmi160.mqtt;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.history.History;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.part.AccessComponent;
import io.bmi160.mqtt.broker.Access;
import io.bmi160.support.config.KuraSecrets;
import io.bmi160.support.state.StateDirectory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One broker, for all sensors. It activates at once, whatever its settings, the broker and the disk do. */
@Component(
        name = MqttSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {ConfiguredPart.class, MqttComponent.class})
@PartTraits(part = "mqtt", identity = "name=default")
public final class MqttComponent extends AccessComponent<MqttSettings> {
    final PublisherContext shared = new PublisherContext(config::settings, sources);
    private final BundleContext context;
    private final QueueWriter writer;
    private @Nullable ServiceRegistration<SensorEventListener> listening;
    private @Nullable ServiceRegistration<SensorStateListener> watching;
    private volatile boolean isSingleCommand;
    private final AtomicBoolean isStarted = new AtomicBoolean();

    /** Called by Declarative Services. */
    @Activate
    public MqttComponent(BundleContext context) {
        super(context, MqttSettings.PART);
        this.context = context;
        writer = new QueueWriter(shared, StateDirectory.of(context));
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void setHistory(History history) {
        shared.history = history;
    }

    void unsetHistory(History history) {
        shared.history = history.equals(shared.history) ? null : shared.history;
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void setAlarms(Alarms alarms) {
        shared.alarms = alarms;
    }

    void unsetAlarms(Alarms alarms) {
        shared.alarms = alarms.equals(shared.alarms) ? null : shared.alarms;
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void setRunner(CommandRunner runner) {
        shared.commands.setRunner(runner);
    }

    void unsetRunner(CommandRunner runner) {
        shared.commands.unsetRunner(runner);
    }

    @Override
    public void activate(Map<String, ?> properties) {
        isSingleCommand = properties.containsKey(SINGLE_COMMAND);
        modified(properties);
        // A command that was not asked to publish leaves the gateway's client id, status and queue alone.
        if (isSingleCommand && !properties.containsKey(OVERRIDDEN_KEYS)) {
            shared.health.idle();
            return;
        }
        isStarted.set(true);
        // By hand, since the configuration's properties could narrow it to one sensor.
        watching = context.registerService(SensorStateListener.class, shared.classifier, null);
        listening = context.registerService(SensorEventListener.class, writer, null);
        writer.start();
    }

    /** Tries the broker, if nothing has asked for that yet. */
    void check() {
        if (!isStarted.getAndSet(true)) {
            shared.health.starting(null, null);
            writer.startCheck();
        }
    }

    @Override
    public void modified(Map<String, ?> properties) {
        super.modified(KuraSecrets.decrypted(context, properties, Access.PASSWORD));
    }

    @Override
    protected void apply(MqttSettings settings) {
        if (!isSingleCommand) {
            shared.commands.configure(
                    settings.allowedCommands,
                    StateDirectory.of(context).folder("mqtt").resolve(settings.name));
        }
        writer.wake();
    }

    @Override
    protected void stop() {
        try {
            // The driver hands over the events that are still on their way before this returns.
            if (listening != null) {
                listening.unregister();
            }
            if (watching != null) {
                watching.unregister();
            }
        } finally {
            shared.commands.stop();
            writer.stop();
        }
    }

    /** Names what the key {@code readings} lists in vain, or returns "". */
    String unknownReadings() {
        ReadingFilter chosen =
                shared.settings.get().map(settings -> settings.readings).orElse(ReadingFilter.ALL);
        if (chosen.isAll()) {
            return "";
        }
        List<String> unknown = chosen.unmatched(sources.readings.stream()
                .flatMap(source -> source.specs().stream())
                .map(ReadingSpec::name)
                .collect(Collectors.toList()));
        return unknown.isEmpty()
                ? ""
                : "readings names " + String.join(", ", unknown) + ", which no installed part has. Correct the name.";
    }

    @Override
    public Optional<String> warning() {
        return isConfigured() && isStarted.get()
                ? Health.joined(
                        shared.health.warning().orElse(""),
                        shared.commands.problem().orElse(""),
                        unknownReadings())
                : Optional.empty();
    }
}
