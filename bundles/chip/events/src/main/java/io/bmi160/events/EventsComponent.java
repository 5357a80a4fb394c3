package io.bmi160.events;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.kit.part.SensorPartComponent;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** One chip's engines. It activates whatever its settings and its driver do. */
@Component(
        name = EventsSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.feature.ChipFeature",
        uses = ChipFeature.class)
public final class EventsComponent extends SensorPartComponent<EventsSettings> {
    private final DriverCheck check = new DriverCheck(config);
    private final BundleContext context;

    /** It hears all sensors, since a refused configuration may name another one than the configuration in force. */
    private @Nullable ServiceRegistration<SensorStateListener> stateListener;

    /** Called by Declarative Services. */
    @Activate
    public EventsComponent(BundleContext context, @Reference EventsParts parts) {
        super(context, parts);
        this.context = context;
    }

    @Override
    public synchronized void activate(Map<String, ?> properties) {
        stateListener = context.registerService(SensorStateListener.class, status -> driverChanged(), null);
        modified(properties);
    }

    @Override
    public synchronized void modified(Map<String, ?> properties) {
        applyIf(check.update(properties));
    }

    @Override
    protected void stop() {
        // Not under the lock: the sensor waits for a call of the listener, which may be waiting for the lock.
        takeStateListener().ifPresent(ServiceRegistration::unregister);
        super.stop();
    }

    /** The listener alone would come too late for a launcher, which asks for the verdict as soon as all parts are there. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    synchronized void bindSensor(Bmi160 sensor) {
        applyIf(check.add(sensor));
    }

    synchronized void unbindSensor(Bmi160 sensor) {
        check.remove(sensor);
    }

    private synchronized void driverChanged() {
        applyIf(check.driverChanged());
    }

    private synchronized Optional<ServiceRegistration<SensorStateListener>> takeStateListener() {
        Optional<ServiceRegistration<SensorStateListener>> taken = Optional.ofNullable(stateListener);
        stateListener = null;
        return taken;
    }

    private void applyIf(boolean changed) {
        if (changed && stateListener != null) {
            Optional<EventsSettings> settings = config.settings();
            if (settings.isPresent()) {
                apply(settings.get());
            } else {
                super.stop();
            }
        }
    }
}
