package io.bmi160.shock.internal;

import io.bmi160.api.bus.Playback;
import io.bmi160.api.event.EventSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The surroundings in a framework. */
final class OtherParts implements Surroundings {
    final List<Playback> playbacks = new CopyOnWriteArrayList<>();

    private final BundleContext context;

    OtherParts(BundleContext context) {
        this.context = context;
    }

    @Override
    public long replayEndNanos(String sensor) {
        for (Playback playback : playbacks) {
            if (playback.sensor().equals(sensor)) {
                return playback.endNanos().orElse(Long.MAX_VALUE);
            }
        }
        return Long.MAX_VALUE;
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
