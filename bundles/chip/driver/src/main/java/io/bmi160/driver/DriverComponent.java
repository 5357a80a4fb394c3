package io.bmi160.driver;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartComponent;
import java.util.Map;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** One driver configuration. It activates and stays registered whatever its settings and its bus do. */
@Component(
        name = DriverConfig.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.Bmi160",
        uses = Bmi160.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.commissioning.Commissioning",
        uses = Commissioning.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.api.event.EventPublisher",
        uses = EventPublisher.class)
@Designate(ocd = DriverConfig.class, factory = true)
public final class DriverComponent extends PartComponent<DriverSettings> {
    private final Errands errands = new Errands();
    private final Wiring wiring;
    private final NamedService<Bmi160> service;
    private final NamedService<EventPublisher> publisher;
    private final NamedService<Commissioning> commissioning;

    /** Reads the first configuration. */
    @Activate
    public DriverComponent(BundleContext context, Map<String, ?> properties) {
        super(context, "driver", DriverSettings::new);
        config.requireProof();
        config.update(properties);
        wiring = new Wiring(context, config, errands, this::publishSensor);
        service = new NamedService<>(context, Bmi160.class, new SensorService(wiring::sensor));
        publisher = new NamedService<>(context, EventPublisher.class, new PublisherService(wiring));
        commissioning = new NamedService<>(
                context,
                Commissioning.class,
                new CommissioningService(() -> wiring.sensor().commissioning()));
    }

    /** DS binds the services that are already there before this, so their listeners get the first sample. */
    @Activate
    void activate() {
        // First, so that listeners which need this service are there for the first sample too.
        wiring.configure();
        wiring.publish();
        publisher.publish(sensor());
        wiring.start();
        // Last, since a user may call it while it is being bound, and wait for the sensor.
        commissioning.publish(sensor());
    }

    @Modified
    void modified(Map<String, ?> properties) {
        config.update(properties);
        wiring.reconfigure(publisher::withdraw);
        publisher.publish(sensor());
        commissioning.publish(sensor());
    }

    @Deactivate
    void deactivate() {
        wiring.stopPublishing();
        commissioning.withdraw();
        service.withdraw();
        wiring.stop(publisher::withdraw);
        errands.finish();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void bindBus(BusConnector bus) {
        wiring.putBus(bus);
    }

    void updatedBus(BusConnector bus) {
        wiring.putBus(bus);
    }

    void unbindBus(BusConnector bus) {
        wiring.removeBus(bus);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void bindPlayback(Playback playback) {
        wiring.putPlayback(playback);
    }

    void updatedPlayback(Playback playback) {
        wiring.putPlayback(playback);
    }

    void unbindPlayback(Playback playback) {
        wiring.removePlayback(playback);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void bindLines(InterruptConnector lines) {
        wiring.putLines(lines);
    }

    void updatedLines(InterruptConnector lines) {
        wiring.putLines(lines);
    }

    void unbindLines(InterruptConnector lines) {
        wiring.removeLines(lines);
    }

    /** Takes the reference alone: fetching a listener that needs this sensor would be a cycle during activation. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void bindListener(ServiceReference<SampleListener> listener) {
        wiring.listeners.put(listener);
    }

    void updatedListener(ServiceReference<SampleListener> listener) {
        wiring.listeners.put(listener);
    }

    void unbindListener(ServiceReference<SampleListener> listener) {
        wiring.listeners.remove(listener);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void bindEventListener(ServiceReference<SensorEventListener> listener) {
        wiring.eventListeners.put(listener);
    }

    void updatedEventListener(ServiceReference<SensorEventListener> listener) {
        wiring.eventListeners.put(listener);
    }

    void unbindEventListener(ServiceReference<SensorEventListener> listener) {
        wiring.eventListeners.remove(listener);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void bindFeature(ChipFeature feature) {
        wiring.putFeature(feature);
    }

    void updatedFeature(ChipFeature feature) {
        wiring.putFeature(feature);
    }

    void unbindFeature(ChipFeature feature) {
        wiring.removeFeature(feature);
    }

    private void publishSensor() {
        service.publish(sensor(), wiring.origin());
    }
}
