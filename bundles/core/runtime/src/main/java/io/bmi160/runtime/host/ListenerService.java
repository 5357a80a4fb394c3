package io.bmi160.runtime.host;

import io.bmi160.api.Bmi160;
import java.util.Arrays;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * One registration of a listener: the sensors that it names, and its object once that has been fetched.
 *
 * @param <L> the kind of listener
 */
final class ListenerService<L> {
    /** A configuration file can give a component several names only as one text. No name holds these characters. */
    private static final Pattern SEPARATORS = Pattern.compile("[,\\s]+");

    private final BundleContext context;
    private final ServiceReference<L> reference;
    private @Nullable L listener;
    private boolean released;

    ListenerService(BundleContext context, ServiceReference<L> reference) {
        this.context = context;
        this.reference = reference;
    }

    /** A blank text, which is what an empty field of a form gives, counts as no property. */
    boolean hears(String sensor) {
        Object named = reference.getProperty(Bmi160.SENSOR);
        if (named == null || (named instanceof String && ((String) named).trim().isEmpty())) {
            return true;
        }
        return items(named)
                .flatMap(item -> SEPARATORS.splitAsStream(String.valueOf(item)))
                .anyMatch(sensor::equals);
    }

    synchronized @Nullable L listener() {
        return listener;
    }

    /** Gets the object, which may activate the listener's component. Call it holding no lock. */
    void fetch() {
        try {
            if (listener() == null) {
                L fetched = context.getService(reference);
                if (fetched != null && !keep(fetched)) {
                    context.ungetService(reference);
                }
            }
        } catch (IllegalStateException bundleStopped) {
            // The framework has released all that the feeder held.
        }
    }

    void release() {
        boolean wasFetched;
        synchronized (this) {
            released = true;
            wasFetched = listener != null;
        }
        try {
            if (wasFetched) {
                context.ungetService(reference);
            }
        } catch (IllegalStateException bundleStopped) {
            // As in fetch.
        }
    }

    private synchronized boolean keep(L fetched) {
        boolean wanted = !released && listener == null;
        if (wanted) {
            listener = fetched;
        }
        return wanted;
    }

    private static Stream<?> items(Object property) {
        if (property instanceof Object[]) {
            return Arrays.stream((Object[]) property);
        }
        if (property instanceof Collection) {
            return ((Collection<?>) property).stream();
        }
        return Stream.of(property);
    }
}
