package io.bmi160.runtime.host;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.runtime.Feeder;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.SensorThread;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.state.SensorStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.osgi.framework.BundleContext;

/**
 * Runs one sensor in a framework, from {@link #start} to {@link #close}: its thread, its {@link Bmi160} and
 * {@link EventPublisher} services, the listeners that name it, and EventAdmin. Under another name it is another sensor,
 * and gets another host.
 */
public final class SensorHost implements AutoCloseable {
    private final BundleContext context;
    private final Sensor sensor;
    private final SensorThread thread;
    private final BackgroundTasks background = new BackgroundTasks();
    private final EventAdminBridge eventAdmin;
    private final NamedService<Bmi160> service;
    private final NamedService<EventPublisher> publisher;
    private final List<ListenerTracker<?>> listeners;
    private final List<PartTracker<?>> parts = new ArrayList<>();
    private Map<String, Boolean> origin = Collections.emptyMap();
    private boolean isRegistered;

    /** Takes the context of the feeder's bundle, and starts nothing yet. */
    public SensorHost(BundleContext context, Sensor sensor, Feeder feeder) {
        this.context = context;
        this.sensor = sensor;
        sensor.setFeeder(feeder);
        thread = new SensorThread(sensor);
        eventAdmin = new EventAdminBridge(context);
        service = new NamedService<>(context, Bmi160.class, sensor);
        publisher = new NamedService<>(context, EventPublisher.class, new Publisher());
        String name = sensor.sensor();
        listeners = Arrays.asList(
                new ListenerTracker<>(context, SensorEventListener.class, name, sensor.eventListeners),
                new ListenerTracker<>(context, SensorStateListener.class, name, sensor.stateListeners),
                new ListenerTracker<>(context, SampleListener.class, name, sensor.sampleListeners));
        // The way to EventAdmin costs a thread, so it is opened only for a sensor that has events.
        sensor.listenInStep(batch -> {}, event -> sensor.eventListeners.add(eventAdmin), this::postState);
    }

    /**
     * Follows the services of a kind that have this sensor's name. At each change {@code onChange} gets them all, the oldest
     * first, on the thread that made it, and the sensor takes a step. A service that goes waits for that step.
     */
    public <T> void track(Class<T> type, Function<T, String> sensorOf, Consumer<List<T>> onChange) {
        Predicate<T> isOwn = part -> sensor.sensor().equals(sensorOf.apply(part));
        PartTracker<T> tracker =
                new PartTracker<>(context, type, isOwn, onChange.andThen(all -> sensor.wake()), thread);
        parts.add(tracker);
        tracker.open();
    }

    /** Says whether no real chip is behind the sensor. Before it returns, the parts have changed over to that kind of state. */
    public synchronized void setSimulated(boolean simulated) {
        sensor.board.setSimulated(simulated);
        sensor.eventListeners.clearHistory();
        origin = Collections.singletonMap(SensorStates.SIMULATED, simulated);
        if (isRegistered) {
            service.publish(sensor.sensor(), origin);
        }
    }

    /** Registers the services and starts the thread. The listeners that are there get the first sample. */
    public void start() {
        listeners.forEach(ListenerTracker::open);
        // First, so that listeners which need this service are there for the first sample too.
        register();
        publisher.publish(sensor.sensor());
        thread.startAfter(() -> listeners.forEach(ListenerTracker::startFetching));
    }

    /** Waits, up to a limit, until the feeder has taken up all that was changed before this call. */
    public void awaitStep() {
        thread.awaitStep();
    }

    /** Runs a task that the feeder's thread must not wait for, such as a write to the disk. */
    public void runInBackground(Runnable task) {
        background.execute(task);
    }

    /** Stops the feeder and then the listeners, waiting up to a limit for each. */
    @Override
    public void close() {
        synchronized (this) {
            isRegistered = false;
        }
        service.withdraw();
        listeners.forEach(ListenerTracker::stopFetching);
        thread.stop();
        sensor.close(publisher::withdraw);
        listeners.forEach(ListenerTracker::close);
        parts.forEach(PartTracker::close);
        background.finish();
    }

    /** The service's users run meanwhile, and they or others may bring a bus that changes the origin. So no lock is held. */
    private void register() {
        Map<String, Boolean> published = null;
        while (true) {
            synchronized (this) {
                isRegistered = origin.equals(published);
                if (isRegistered) {
                    return;
                }
                published = origin;
            }
            service.publish(sensor.sensor(), published);
        }
    }

    private void postState(SensorStatus status) {
        long wallMillis = System.currentTimeMillis();
        background.execute(() -> eventAdmin.postState(status, wallMillis));
    }

    private final class Publisher implements EventPublisher {
        @Override
        public long nanoTime() {
            return sensor.clock().nanoTime();
        }

        @Override
        public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
            sensor.publish(type, timeNanos, uncertaintyNanos, details);
        }

        @Override
        public void postResult(String type, long timeNanos, Map<String, ?> values) {
            eventAdmin.postResult(sensor, type, timeNanos, values);
        }
    }
}
