package io.bmi160.support.part;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.result.MissingPart;
import io.bmi160.support.state.SensorStates;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All analyses of one kind, one for each sensor name: two would share their stored state and their readings. A bundle has one
 * component that extends this, and a {@link PartComponent} for each configuration that calls {@link #put} and {@link #remove}.
 *
 * @param <S> the part's settings
 * @param <A> its analysis
 */
public abstract class Analyses<S, A extends Analysis<S>> {
    private static final Logger LOG = LoggerFactory.getLogger(Analyses.class);

    private final BundleContext context;
    private final String pid;
    private final SensorStates states;
    private final Function<A, NamedService<?>> ownService;
    /** By configuration, the oldest first. */
    private final Map<ConfiguredPart, S> wanted = new LinkedHashMap<>();

    private final Map<String, Running<S, A>> running = new ConcurrentHashMap<>();

    /** {@code service} is the interface under which applications find an analysis. */
    protected Analyses(BundleContext context, String pid, Class<? super A> service) {
        this.context = context;
        this.pid = pid;
        states = new SensorStates(context, this::update);
        ownService = analysis -> new NamedService<>(context, service, analysis);
    }

    /** Makes the analysis for one sensor. It throws nothing, whatever the disk holds. */
    protected abstract A open(S settings, SensorLink link, StateDirectory state);

    /** Takes a configuration's first or changed settings. */
    public final synchronized void put(ConfiguredPart part, S settings) {
        states.watch();
        wanted.put(part, settings);
        stopThoseUnwanted();
        Running<S, A> current = running.get(part.sensor());
        if (current != null && current.part.equals(part)) {
            current.analysis.configure(settings);
        } else if (current != null) {
            LOG.warn(
                    "{} has two configurations of {}. The newer one idles; give it another sensor.",
                    part.sensor(),
                    pid);
        }
        wanted.forEach(this::startIfFirst);
    }

    /** Ends a configuration's analysis. One that has idled under the same sensor name takes over. */
    public final synchronized void remove(ConfiguredPart part) {
        wanted.remove(part);
        if (wanted.isEmpty()) {
            states.close();
        }
        update();
    }

    /** Returns the PID of the configurations, as the sources of readings and files must. */
    public final String factoryPid() {
        return pid;
    }

    /** Returns a sensor's analysis. It never waits. */
    public final Optional<A> of(String sensor) {
        return Optional.ofNullable(running.get(sensor)).map(found -> found.analysis);
    }

    /** Returns a sensor's analysis, for a command. */
    public final A require(String sensor) throws CommandException {
        return of(sensor).orElseThrow(() -> CommandException.failed(unconfigured(sensor)));
    }

    /** Returns a sensor's analysis, for a command that changes what it has stored. */
    public final A requireForChange(String sensor) throws CommandException {
        try {
            startSaving(sensor);
        } catch (IOException held) {
            throw CommandException.failed(String.valueOf(held.getMessage()));
        }
        return require(sensor);
    }

    /** Returns a sensor's analysis, for a command that measures. Beside a running gateway it stores nothing. */
    public final A requireForMeasuring(String sensor) throws CommandException {
        try {
            startSaving(sensor);
        } catch (IOException held) {
            LOG.warn("This run stores nothing. {}", held.getMessage());
        }
        return require(sensor);
    }

    /** Returns what to tell someone who asks for an analysis that is not there. */
    public final String unconfigured(String sensor) {
        return MissingPart.explain(
                pid,
                sensor,
                sensor + " has no configuration of " + pid + ". Add one with sensor = " + sensor
                        + ", or see in status why it was refused.");
    }

    private void startSaving(String sensor) throws IOException {
        Running<S, A> current = running.get(sensor);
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
            if (!wanted.containsKey(current.part)
                    || !current.part.sensor().equals(sensor)
                    || states.isOutdated(sensor, current.state)) {
                running.remove(sensor);
                current.stop();
            }
        });
    }

    private void startIfFirst(ConfiguredPart part, S settings) {
        String sensor = part.sensor();
        if (!running.containsKey(sensor)) {
            LeavingPublisher leaving = new LeavingPublisher(context, sensor);
            SensorLink link = new SensorLink(sensor, () -> find(Bmi160.class, sensor), () -> {
                Optional<EventPublisher> last = leaving.publisher();
                return last.isPresent() ? last : find(EventPublisher.class, sensor);
            });
            StateDirectory state = states.of(sensor);
            A analysis = open(settings, link, state);
            Running<S, A> started =
                    new Running<>(part, analysis, state, leaving, "bmi160-" + sensor + "-" + part.part());
            running.put(sensor, started);
            started.start(context, sensor, ownService.apply(analysis));
        }
    }

    /** Looked up at each use, so that a driver can come and go without a reference that would have to be bound in each part. */
    private <T> Optional<T> find(Class<T> type, String sensor) {
        try {
            for (ServiceReference<T> reference : context.getServiceReferences(type, null)) {
                if (sensor.equals(reference.getProperty(Bmi160.SENSOR))) {
                    T service = context.getService(reference);
                    context.ungetService(reference);
                    return Optional.ofNullable(service);
                }
            }
        } catch (InvalidSyntaxException | IllegalStateException stopping) {
            LOG.debug("Cannot look for {}", sensor, stopping);
        }
        return Optional.empty();
    }
}
