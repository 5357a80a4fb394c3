package io.bmi160.runtime.host;

import io.bmi160.runtime.delivery.Listeners;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Keeps a sensor's listeners of one kind equal to the registered services that name it. All waiting, and all fetching
 * of services, is done outside the lock.
 *
 * @param <L> the kind of listener
 */
final class ListenerTracker<L> extends ServiceTracker<L, ListenerService<L>> {
    private final String sensor;
    private final Listeners<L, ?> listeners;
    private final Set<ListenerService<L>> services = new HashSet<>();
    private volatile boolean isFetching;

    ListenerTracker(BundleContext context, Class<L> type, String sensor, Listeners<L, ?> listeners) {
        super(context, type, null);
        this.sensor = sensor;
        this.listeners = listeners;
    }

    /** Adds the listeners that are there, and from now on those that come. It may run application code. */
    void startFetching() {
        isFetching = true;
        List<ListenerService<L>> present;
        synchronized (services) {
            present = new ArrayList<>(services);
        }
        present.forEach(this::addIfItHears);
    }

    /** Leaves those that come from now on alone. */
    void stopFetching() {
        isFetching = false;
    }

    /** At first it takes the reference alone: fetching a listener that needs this sensor would be a cycle during activation. */
    @Override
    public ListenerService<L> addingService(ServiceReference<L> reference) {
        ListenerService<L> service = new ListenerService<>(context, reference);
        synchronized (services) {
            services.add(service);
        }
        addIfItHears(service);
        return service;
    }

    @Override
    public void modifiedService(ServiceReference<L> reference, ListenerService<L> service) {
        addIfItHears(service);
        removeUnlessItHears(service);
    }

    @Override
    public void removedService(ServiceReference<L> reference, ListenerService<L> service) {
        synchronized (services) {
            services.remove(service);
        }
        removeUnlessItHears(service);
        service.release();
    }

    private void addIfItHears(ListenerService<L> service) {
        if (isFetching && service.hears(sensor)) {
            service.fetch();
            synchronized (services) {
                L listener = service.listener();
                if (listener != null && services.contains(service) && service.hears(sensor)) {
                    listeners.add(listener);
                }
            }
        }
    }

    private void removeUnlessItHears(ListenerService<L> service) {
        L listener = service.listener();
        if (listener != null && !hears(listener)) {
            listeners.remove(listener);
        }
    }

    /** One object may be registered several times, say once for each sensor. */
    @SuppressWarnings("ReferenceEquality")
    private boolean hears(L listener) {
        synchronized (services) {
            return services.stream().anyMatch(service -> service.listener() == listener && service.hears(sensor));
        }
    }
}
