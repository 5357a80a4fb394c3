package io.bmi160.kit.part;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.MissingPart;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.Part;
import io.bmi160.support.state.SensorStates;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.SynchronousBundleListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All analyses or chip features of one kind, one for each sensor name: two would share their stored state and their
 * readings. A bundle has one component that extends this, whether or not the part is configured, and a
 * {@link SensorPartComponent} for each configuration.
 *
 * @param <S> the part's settings
 * @param <P> what it runs for one sensor
 */
public abstract class SensorParts<S, P extends SensorPart<S>> implements ReadingSource, EventSource {
    /** The framework property with which a test says that it calls {@link SensorPart#tick} itself, in virtual time. */
    public static final String MANUAL_TICKS = "io.bmi160.manual.ticks";

    private static final Logger LOG = LoggerFactory.getLogger(SensorParts.class);

    /** Each gets a sensor's name, on the part's thread, when its part has sent a result. So none is missed between two polls. */
    public final List<Consumer<String>> resultWatchers = new CopyOnWriteArrayList<>();

    final Part<S> kind;
    private final BundleContext context;
    private final String pid;
    private final SensorStates states;
    private final Function<P, List<NamedService<?>>> ownServices;
    private final SynchronousBundleListener stopListener = this::flushIfFrameworkStops;
    /** By configuration, the oldest first. */
    private final Map<ConfiguredPart, S> wanted = new LinkedHashMap<>();

    private final Map<String, RunningPart<S, P>> running = new ConcurrentHashMap<>();

    /** For a part that offers applications no service of its own. */
    protected SensorParts(BundleContext context, Part<S> kind) {
        this(context, kind, part -> Collections.emptyList());
    }

    /** {@code service} is the interface under which applications find a sensor's part. */
    protected SensorParts(BundleContext context, Part<S> kind, Class<? super P> service) {
        this(context, kind, part -> Collections.singletonList(new NamedService<>(context, service, part)));
    }

    private SensorParts(BundleContext context, Part<S> kind, Function<P, List<NamedService<?>>> ownServices) {
        this.context = context;
        this.kind = kind;
        this.ownServices = ownServices;
        pid = kind.pid;
        states = new SensorStates(context, this::update);
    }

    /** Makes the part for one sensor. It throws nothing, whatever the disk holds. */
    protected abstract P open(S settings, SensorLink link, StateDirectory state);

    /** Takes a configuration's first or changed settings. */
    final synchronized void put(ConfiguredPart configuration, S settings) {
        states.watch();
        context.addBundleListener(stopListener);
        wanted.put(configuration, settings);
        stopThoseUnwanted();
        RunningPart<S, P> current = running.get(configuration.sensor());
        if (current != null && current.configuration.equals(configuration)) {
            current.configure(settings);
        } else if (current != null) {
            LOG.warn(
                    "{} has two configurations of {}. The newer one idles; give it another sensor.",
                    configuration.sensor(),
                    pid);
        }
        wanted.forEach(this::startIfFirst);
    }

    /** Ends a configuration's part. One that has idled under the same sensor name takes over. */
    final synchronized void remove(ConfiguredPart configuration) {
        wanted.remove(configuration);
        if (wanted.isEmpty()) {
            states.close();
            removeStopListener();
        }
        update();
    }

    @Override
    public final String factoryPid() {
        return pid;
    }

    @Override
    public List<ReadingSpec> specs() {
        return Collections.emptyList();
    }

    @Override
    public final List<Reading> read(String sensor) {
        return of(sensor).map(SensorPart::readings).orElse(Collections.emptyList());
    }

    @Override
    public List<String> eventTypes() {
        return Collections.emptyList();
    }

    @Override
    public final Optional<String> whySilent(String sensor, String type) {
        return of(sensor).map(part -> part.whySilent(type)).orElseGet(() -> Optional.of(unconfigured(sensor)));
    }

    /** Returns the parts of all sensors. */
    public final Stream<P> all() {
        return running.values().stream().map(found -> found.part);
    }

    /** Returns a sensor's part. It never waits. */
    public final Optional<P> of(String sensor) {
        return Optional.ofNullable(running.get(sensor)).map(found -> found.part);
    }

    /** Returns a sensor's part, for a command. */
    public final P require(String sensor) throws CommandException {
        return of(sensor).orElseThrow(() -> CommandException.failed(unconfigured(sensor)));
    }

    /** Returns a sensor's part, for a command that changes what it has stored. */
    public final P requireForChange(String sensor) throws CommandException {
        try {
            startSaving(sensor);
        } catch (IOException held) {
            throw CommandException.failed(String.valueOf(held.getMessage()));
        }
        return require(sensor);
    }

    /** Returns a sensor's part, for a command that measures. Beside a running gateway it stores nothing. */
    public final P requireForMeasuring(String sensor) throws CommandException {
        try {
            startSaving(sensor);
        } catch (IOException held) {
            LOG.warn("This run stores nothing. {}", held.getMessage());
        }
        return require(sensor);
    }

    /** Returns what to tell someone who asks for a part that is not there. */
    public final String unconfigured(String sensor) {
        return MissingPart.explain(
                pid,
                sensor,
                sensor + " has no configuration of " + pid + ". Add one with sensor = " + sensor
                        + ", or see in status why it was refused.");
    }

    private void startSaving(String sensor) throws IOException {
        RunningPart<S, P> current = running.get(sensor);
        if (current != null) {
            current.state.startSaving();
        }
    }

    private synchronized void update() {
        stopThoseUnwanted();
        wanted.forEach(this::startIfFirst);
    }

    private void stopThoseUnwanted() {
        running.forEach((sensor, current) -> {
            if (!wanted.containsKey(current.configuration)
                    || !current.configuration.sensor().equals(sensor)
                    || states.isOutdated(sensor, current.state)) {
                running.remove(sensor);
                current.stop();
            }
        });
    }

    private void startIfFirst(ConfiguredPart configuration, S settings) {
        String sensor = configuration.sensor();
        if (!running.containsKey(sensor)) {
            SensorServices services = new SensorServices(context, sensor);
            StateDirectory state = states.of(sensor);
            Runnable onResults = () -> resultWatchers.forEach(watcher -> watcher.accept(sensor));
            P part = open(settings, new SensorLink(sensor, services::sensor, services::publisher, onResults), state);
            RunningPart<S, P> started = new RunningPart<>(configuration, part, state, services);
            running.put(sensor, started);
            started.start(ownServices.apply(part));
        }
    }

    /** The bundles stop in any order, so those that pass an event on may be gone before the driver or this one. */
    private void flushIfFrameworkStops(BundleEvent event) {
        if (event.getType() == BundleEvent.STOPPING && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            all().forEach(SensorPart::flush);
        }
    }

    private void removeStopListener() {
        try {
            context.removeBundleListener(stopListener);
        } catch (IllegalStateException bundleStopped) {
            // The framework was quicker. The part has yet to store what is left.
        }
    }
}
