package io.bmi160.support.part;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventPublisher;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceReference;

/** Lets an analysis send its last events through a driver that is leaving. Otherwise its last word would stay OK. */
final class LeavingPublisher {
    private final BundleContext context;
    private final String sensor;
    private @Nullable ServiceListener listener;
    private volatile @Nullable EventPublisher leaving;

    LeavingPublisher(BundleContext context, String sensor) {
        this.context = context;
        this.sensor = sensor;
    }

    /** {@code lastWords} runs on the thread that stops the driver. */
    void start(Runnable lastWords) {
        ServiceListener added = event -> hear(event, lastWords);
        try {
            context.addServiceListener(added, "(objectClass=" + EventPublisher.class.getName() + ")");
        } catch (InvalidSyntaxException impossible) {
            throw new AssertionError(impossible);
        }
        listener = added;
    }

    void stop() {
        try {
            if (listener != null) {
                context.removeServiceListener(listener);
            }
        } catch (IllegalStateException bundleStopped) {
            // The framework was quicker. The analysis has yet to store what is left.
        }
    }

    /** Returns the publisher during the last words, when a search no longer finds it. */
    Optional<EventPublisher> publisher() {
        return Optional.ofNullable(leaving);
    }

    private void hear(ServiceEvent event, Runnable lastWords) {
        ServiceReference<?> reference = event.getServiceReference();
        if (event.getType() == ServiceEvent.UNREGISTERING && sensor.equals(reference.getProperty(Bmi160.SENSOR))) {
            leaving = (EventPublisher) context.getService(reference);
            try {
                lastWords.run();
            } finally {
                leaving = null;
                context.ungetService(reference);
            }
        }
    }
}
