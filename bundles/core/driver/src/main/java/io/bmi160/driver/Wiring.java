package io.bmi160.driver;

import io.bmi160.api.SampleListener;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.PartConfig;
import io.bmi160.support.state.StateDirectory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.osgi.framework.BundleContext;

/**
 * Joins a sensor to the bus, the interrupt lines, the features and the listeners that carry its name. Matching is done here and not by a filter, since the
 * name in force may be that of the last good configuration. All waiting is done outside the lock.
 */
final class Wiring {

    final ListenerWiring<SampleListener> listeners;
    final ListenerWiring<SensorEventListener> eventListeners;
    final EventPoster poster;
    private final PartConfig<DriverSettings> config;
    private final NamedServices<BusConnector> buses =
            new NamedServices<>(BusConnector::sensor, BusConnector::description);
    private final NamedServices<InterruptConnector> lines =
            new NamedServices<>(InterruptConnector::sensor, InterruptConnector::description);
    private final List<ChipFeature> features = new ArrayList<>();
    private final Executor errands;
    private final StateDirectory state;
    private volatile SensorThread thread;
    private boolean started;

    Wiring(BundleContext context, PartConfig<DriverSettings> config, Executor errands) {
        listeners = new ListenerWiring<>(context);
        eventListeners = new ListenerWiring<>(context);
        poster = new EventPoster(context);
        this.config = config;
        this.errands = errands;
        state = StateDirectory.of(context);
        thread = newThread(config.sensor(), state);
    }

    Sensor sensor() {
        return thread.sensor();
    }

    synchronized void start() {
        started = true;
        StateEvents events = new StateEvents(poster);
        sensor().announceTo(status -> {
            long wallMillis = System.currentTimeMillis();
            errands.execute(() -> events.post(status, wallMillis));
        });
        sensor().remember(config.stored().orElse(null), settings -> errands.execute(() -> config.prove(settings)));
        configure();
        attach();
        Runnable addListeners = listeners.start(sensor().sensor(), sensor().listeners());
        Runnable addEventListeners = eventListeners.start(sensor().sensor(), sensor().eventListeners());
        thread.startAfter(() -> {
            addEventListeners.run();
            addListeners.run();
        });
    }

    /** {@code lastCall} runs when no sample can follow, and events that it causes are still delivered. */
    void stop(Runnable lastCall) {
        synchronized (this) {
            started = false;
        }
        listeners.stop();
        eventListeners.stop();
        thread.stop(lastCall);
    }

    /** Takes up the configuration. Under another name it is another sensor, with other listeners and new counters. */
    void reconfigure() {
        if (config.sensor().equals(sensor().sensor())) {
            configure();
            thread.wake();
        } else {
            stop(() -> {});
            thread = newThread(config.sensor(), state);
            start();
        }
    }

    synchronized void putBus(BusConnector bus) {
        buses.put(bus);
        attach();
    }

    void removeBus(BusConnector bus) {
        synchronized (this) {
            buses.remove(bus);
            attach();
        }
        thread.awaitRelease(bus);
    }

    synchronized void putLines(InterruptConnector connector) {
        lines.put(connector);
        attach();
    }

    void removeLines(InterruptConnector connector) {
        synchronized (this) {
            lines.remove(connector);
            attach();
        }
        thread.awaitRelease(connector);
    }

    synchronized void putFeature(ChipFeature feature) {
        if (!features.contains(feature)) {
            features.add(feature);
        }
        attach();
    }

    void removeFeature(ChipFeature feature) {
        synchronized (this) {
            features.remove(feature);
            attach();
        }
        thread.awaitRelease(feature);
    }

    void configure() {
        sensor().configure(
                        config.settings().orElse(null),
                        config.configurationError().orElse(null));
    }

    /** The way to EventAdmin costs a thread, so it is opened only for a sensor that has events. */
    synchronized void expectEvents() {
        if (started) {
            sensor().eventListeners().add(poster);
        }
    }

    private static SensorThread newThread(String name, StateDirectory state) {
        Sensor sensor = new Sensor(name);
        sensor.keepStateIn(state);
        return new SensorThread(sensor);
    }

    private void attach() {
        sensor().attach(buses.choose(sensor().sensor()));
        sensor().attachLines(lines.choose(sensor().sensor()));
        List<ChipFeature> own = new ArrayList<>(features);
        own.removeIf(feature -> !feature.sensor().equals(sensor().sensor()));
        if (!own.isEmpty()) {
            expectEvents();
        }
        sensor().attachFeatures(own);
        thread.wake();
    }
}
