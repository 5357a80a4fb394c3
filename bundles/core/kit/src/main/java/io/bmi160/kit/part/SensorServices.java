package io.bmi160.kit.part;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.support.config.NamedService;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceReference;

/** One sensor's services. They are looked up at each use, so that a sensor can come and go without a reference in each part. */
final class SensorServices {
    final String name;
    private final BundleContext context;
    private @Nullable ServiceListener listener;
    private volatile @Nullable EventPublisher leaving;

    SensorServices(BundleContext context, String name) {
        this.context = context;
        this.name = name;
    }

    Optional<Bmi160> sensor() {
        return find(Bmi160.class);
    }

    Optional<EventPublisher> publisher() {
        EventPublisher last = leaving;
        return last != null ? Optional.of(last) : find(EventPublisher.class);
    }

    boolean hasManualTicks() {
        return context.getProperty(SensorParts.MANUAL_TICKS) != null;
    }

    <T> NamedService<T> service(Class<T> type, T service) {
        return new NamedService<>(context, type, service);
    }

    /** Runs {@code lastCall} as the sensor leaves, when events can still be sent. Otherwise a part's last word would stay OK. */
    void onLeaving(Runnable lastCall) {
        ServiceListener added = event -> serviceChanged(event, lastCall);
        try {
            context.addServiceListener(added, "(objectClass=" + EventPublisher.class.getName() + ")");
        } catch (InvalidSyntaxException impossible) {
            throw new AssertionError(impossible);
        }
        listener = added;
    }

    void close() {
        try {
            if (listener != null) {
                context.removeServiceListener(listener);
            }
        } catch (IllegalStateException bundleStopped) {
            // The framework was quicker. The part has yet to store what is left.
        }
    }

    private void serviceChanged(ServiceEvent event, Runnable lastCall) {
        ServiceReference<?> reference = event.getServiceReference();
        if (event.getType() == ServiceEvent.UNREGISTERING && name.equals(reference.getProperty(Bmi160.SENSOR))) {
            leaving = (EventPublisher) context.getService(reference);
            try {
                lastCall.run();
            } finally {
                leaving = null;
                context.ungetService(reference);
            }
        }
    }

    private <T> Optional<T> find(Class<T> type) {
        try {
            for (ServiceReference<T> reference : context.getServiceReferences(type, null)) {
                if (name.equals(reference.getProperty(Bmi160.SENSOR))) {
                    T service = context.getService(reference);
                    context.ungetService(reference);
                    return Optional.ofNullable(service);
                }
            }
            return Optional.empty();
        } catch (InvalidSyntaxException | IllegalStateException bundleStopped) {
            return Optional.empty();
        }
    }
}
