package io.bmi160.driver;

import io.bmi160.api.SampleListener;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.PartConfig;
import io.bmi160.support.state.SensorStates;
import io.bmi160.support.state.StateDirectory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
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
            new NamedServices<>(BusConnector::sensor, BusConnector::description, BusConnector::isSimulated);
    private final NamedServices<InterruptConnector> lines =
            new NamedServices<>(InterruptConnector::sensor, InterruptConnector::description, any -> false);
    private final List<Playback> playbacks = new ArrayList<>();
    private final List<ChipFeature> features = new ArrayList<>();
    private final Executor errands;
    private final StateDirectory state;
    private final Runnable publish;
    /** Held through a change of the bus or the name. Parts call back meanwhile, and must not need it. */
    private final Object changing = new Object();

    private volatile SensorThread thread;
    private @Nullable BusConnector bus;
    private volatile @Nullable Boolean isSimulated;
    private boolean isPublished;
    private boolean started;

    /** {@code publish} registers the sensor's service, or brings its properties up to date. */
    Wiring(BundleContext context, PartConfig<DriverSettings> config, Executor errands, Runnable publish) {
        listeners = new ListenerWiring<>(context);
        eventListeners = new ListenerWiring<>(context);
        poster = new EventPoster(context);
        this.config = config;
        this.errands = errands;
        this.publish = publish;
        state = StateDirectory.of(context);
        thread = newThread(config.sensor());
    }

    Sensor sensor() {
        return thread.sensor();
    }

    /** Returns the service property that tells the parts where the sensor's state belongs, once that is known. */
    Map<String, Boolean> origin() {
        Boolean known = isSimulated;
        return known == null ? Collections.emptyMap() : Collections.singletonMap(SensorStates.SIMULATED, known);
    }

    void publish() {
        synchronized (changing) {
            isPublished = true;
            publish.run();
        }
    }

    /** The service is left alone after this. */
    void stopPublishing() {
        synchronized (changing) {
            isPublished = false;
        }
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
        thread.stop(() -> {
            // A last event may be the sensor's first.
            sensor().eventListeners().add(poster);
            lastCall.run();
        });
    }

    /** Takes up the configuration. Under another name it is another sensor, with other listeners and new counters. */
    void reconfigure(Runnable lastCall) {
        if (config.sensor().equals(sensor().sensor())) {
            configure();
            thread.wake();
            return;
        }
        stop(() -> {
            // The analyses of the old name see their sensor go, and send their last events as at a stop.
            synchronized (changing) {
                isSimulated = null;
                publish.run();
            }
            lastCall.run();
        });
        synchronized (changing) {
            use(null);
            isSimulated = null;
            thread = newThread(config.sensor());
            chooseBus();
        }
        start();
    }

    void putBus(BusConnector added) {
        synchronized (changing) {
            buses.put(added);
            chooseBus();
        }
    }

    void removeBus(BusConnector removed) {
        synchronized (changing) {
            buses.remove(removed);
            chooseBus();
        }
        thread.awaitRelease(removed);
    }

    /** A simulator that has yet to offer its bus, as for a command with {@code --fast}, already counts. */
    void putPlayback(Playback playback) {
        synchronized (changing) {
            playbacks.remove(playback);
            playbacks.add(playback);
            chooseBus();
        }
    }

    void removePlayback(Playback playback) {
        synchronized (changing) {
            playbacks.remove(playback);
        }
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

    private SensorThread newThread(String name) {
        Sensor sensor = new Sensor(name);
        sensor.keepStateIn(state.ofSensor(false));
        return new SensorThread(sensor);
    }

    /** Between a real chip and a simulated one the sensor has no bus, while all its parts change over to the other state. */
    private void chooseBus() {
        String name = sensor().sensor();
        BusConnector next = buses.choose(name);
        boolean isKnown = next != null
                || playbacks.stream().anyMatch(playback -> playback.sensor().equals(name));
        Boolean simulated = next == null || next.isSimulated();
        if (isKnown && !simulated.equals(isSimulated)) {
            BusConnector previous = use(null);
            if (previous != null) {
                thread.awaitRelease(previous);
            }
            sensor().eventListeners().clearHistory();
            sensor().keepStateIn(state.ofSensor(simulated));
            isSimulated = simulated;
            if (isPublished) {
                publish.run();
            }
        }
        use(next);
    }

    /** Returns the bus until now. */
    private synchronized @Nullable BusConnector use(@Nullable BusConnector next) {
        BusConnector previous = bus;
        bus = next;
        attach();
        return previous;
    }

    private void attach() {
        sensor().attach(bus);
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
