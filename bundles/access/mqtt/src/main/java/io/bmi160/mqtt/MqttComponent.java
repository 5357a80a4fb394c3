package io.bmi160.mqtt;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.mqtt.broker.Access;
import io.bmi160.support.config.KuraSecrets;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.state.StateDirectory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** One broker, for all sensors. It activates at once, whatever its settings, the broker and the disk do. */
@Component(
        name = MqttMetatype.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Designate(ocd = MqttMetatype.class, factory = true)
public final class MqttComponent extends PartComponent<MqttSettings> {
    final Shared shared = new Shared(config::settings);
    private final BundleContext context;
    private final Keeper keeper;
    private @Nullable ServiceRegistration<SensorEventListener> listening;
    private final AtomicBoolean isStarted = new AtomicBoolean();

    /** Called by Declarative Services. */
    @Activate
    public MqttComponent(BundleContext context) {
        super(context, "mqtt", MqttSettings::new);
        this.context = context;
        keeper = new Keeper(shared, StateDirectory.of(context));
    }

    @Activate
    void activate(Map<String, ?> properties) {
        modified(properties);
        // A command that was not asked to publish leaves the gateway's client id, status and queue alone.
        if (properties.containsKey(SINGLE_COMMAND) && !properties.containsKey(OVERRIDDEN_KEYS)) {
            shared.health.idle();
            return;
        }
        isStarted.set(true);
        // By hand, since the configuration's properties could narrow it to one sensor.
        listening = context.registerService(SensorEventListener.class, keeper, null);
        keeper.start();
    }

    /** Tries the broker, if nothing has asked for that yet. */
    void check() {
        if (!isStarted.getAndSet(true)) {
            shared.health.starting("", "");
            keeper.startCheck();
        }
    }

    @Modified
    void modified(Map<String, ?> properties) {
        if (config.update(KuraSecrets.decrypted(context, properties, Access.PASSWORD))) {
            keeper.wake();
        }
    }

    @Deactivate
    void deactivate() {
        try {
            // The driver hands over the events that are still on their way before this returns.
            if (listening != null) {
                listening.unregister();
            }
        } finally {
            keeper.stop();
        }
    }

    @Override
    public Optional<String> warning() {
        return isConfigured() && isStarted.get() ? shared.health.warning() : Optional.empty();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addSensor(Bmi160 sensor) {
        shared.sources.sensors.add(sensor);
    }

    void removeSensor(Bmi160 sensor) {
        shared.sources.remove(sensor);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addReadings(ReadingSource source) {
        shared.sources.readings.add(source);
    }

    void removeReadings(ReadingSource source) {
        shared.sources.readings.remove(source);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addEvents(EventSource source) {
        shared.sources.events.add(source);
    }

    void removeEvents(EventSource source) {
        shared.sources.events.remove(source);
    }
}
