package io.bmi160.shock.internal;

import io.bmi160.api.event.EventSource;
import io.bmi160.support.part.Playbacks;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The surroundings in a framework. */
final class OtherParts implements Surroundings {
    final Playbacks playbacks = new Playbacks();

    private final BundleContext context;

    OtherParts(BundleContext context) {
        this.context = context;
    }

    @Override
    public long replayEndNanos(String sensor) {
        return playbacks.endNanos(sensor);
    }

    /** Looked up at each use: this bundle is an event source itself, so a reference would be circular. */
    @Override
    public Optional<String> whySilent(String sensor, String type) {
        try {
            for (ServiceReference<EventSource> reference : context.getServiceReferences(EventSource.class, null)) {
                EventSource source = context.getService(reference);
                try {
                    if (source != null && source.eventTypes().contains(type)) {
                        return source.whySilent(sensor, type);
                    }
                } finally {
                    context.ungetService(reference);
                }
            }
        } catch (InvalidSyntaxException | IllegalStateException stopping) {
            return Optional.empty();
        }
        return Optional.of("No installed part sends it. Correct the key events, or install that part.");
    }
}
