package io.bmi160.support.state;

import io.bmi160.api.Bmi160;
import io.bmi160.api.bus.Playback;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceReference;

/**
 * Tells a part where a sensor's state belongs, which depends on whether the sensor is simulated. The driver announces
 * a change of that between the last sample of the old bus and the first of the new one.
 */
public final class SensorStates implements AutoCloseable {
    /** The property of the {@link Bmi160} service. It is absent until the driver knows. */
    public static final String SIMULATED = "simulated";

    private static final String KNOWN = "(&(objectClass=" + Bmi160.class.getName() + ")(" + SIMULATED + "=*))";

    private final BundleContext context;
    private final ServiceListener listener;

    /** {@code onChange} runs, on the thread that changed it, when {@link #isOutdated} may have another answer. */
    public SensorStates(BundleContext context, Runnable onChange) {
        this.context = context;
        listener = event -> {
            if (event.getType() == ServiceEvent.REGISTERED || event.getType() == ServiceEvent.MODIFIED) {
                onChange.run();
            }
        };
    }

    /** Begins to watch, unless it does already. */
    public void watch() {
        try {
            context.addServiceListener(listener, KNOWN);
        } catch (InvalidSyntaxException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Returns a sensor's directory. Until the driver says which, it is a real chip's unless a simulator has the name. */
    public StateDirectory of(String sensor) {
        return StateDirectory.of(context).ofSensor(isSimulated(sensor).orElseGet(() -> hasSimulator(sensor)));
    }

    /** Returns whether a part has to close what it has open in this directory, and open it in the one from {@link #of}. */
    public boolean isOutdated(String sensor, StateDirectory state) {
        return isSimulated(sensor).filter(now -> now != state.isSimulated()).isPresent();
    }

    @Override
    public void close() {
        try {
            context.removeServiceListener(listener);
        } catch (IllegalStateException bundleStopped) {
            // The framework was quicker.
        }
    }

    /** By the property, since fetching the service could activate the simulator from within another part. */
    private boolean hasSimulator(String sensor) {
        return references(Playback.class, null).stream()
                .map(simulator -> Objects.toString(simulator.getProperty(Bmi160.SENSOR), Bmi160.DEFAULT_SENSOR))
                .anyMatch(sensor::equals);
    }

    private Optional<Boolean> isSimulated(String sensor) {
        return references(Bmi160.class, KNOWN).stream()
                .filter(driver -> sensor.equals(driver.getProperty(Bmi160.SENSOR)))
                .map(driver -> Boolean.TRUE.equals(driver.getProperty(SIMULATED)))
                .findFirst();
    }

    private <S> Collection<ServiceReference<S>> references(Class<S> type, @Nullable String filter) {
        try {
            return context.getServiceReferences(type, filter);
        } catch (InvalidSyntaxException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
