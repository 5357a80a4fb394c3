package io.bmi160.runtime.host;

import io.bmi160.runtime.SensorThread;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Follows the services of one kind that carry a sensor's name, such as its buses. It asks each for the name, and not a
 * filter, since the name in force may be that of the part's last good configuration.
 *
 * @param <T> the kind
 */
final class PartTracker<T> extends ServiceTracker<T, T> {
    private final Predicate<T> isOwn;
    private final Consumer<List<T>> onChange;
    private final SensorThread thread;
    /** By service id, so the oldest comes first. */
    private final Map<Long, T> own = new TreeMap<>();

    private volatile boolean closing;

    PartTracker(
            BundleContext context, Class<T> type, Predicate<T> isOwn, Consumer<List<T>> onChange, SensorThread thread) {
        super(context, type, null);
        this.isOwn = isOwn;
        this.onChange = onChange;
        this.thread = thread;
    }

    @Override
    public @Nullable T addingService(ServiceReference<T> reference) {
        T service = context.getService(reference);
        if (service != null) {
            modifiedService(reference, service);
        }
        return service;
    }

    @Override
    public void modifiedService(ServiceReference<T> reference, T service) {
        update(reference, isOwn.test(service) ? service : null);
    }

    @Override
    public void removedService(ServiceReference<T> reference, T service) {
        if (!closing && update(reference, null)) {
            // Its bundle may be stopping, and the feeder must have let go of it by then.
            thread.awaitStep();
        }
        try {
            context.ungetService(reference);
        } catch (IllegalStateException bundleStopped) {
            // The framework has released all that the feeder held.
        }
    }

    @Override
    public void close() {
        closing = true;
        super.close();
    }

    /** Returns whether the service is the sensor's, or was until now. */
    private boolean update(ServiceReference<T> reference, @Nullable T service) {
        Long id = (Long) reference.getProperty(Constants.SERVICE_ID);
        synchronized (own) {
            boolean matters = own.remove(id) != null || service != null;
            if (service != null) {
                own.put(id, service);
            }
            if (matters) {
                onChange.accept(new ArrayList<>(own.values()));
            }
            return matters;
        }
    }
}
