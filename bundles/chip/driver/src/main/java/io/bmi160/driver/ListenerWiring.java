package io.bmi160.driver;

import io.bmi160.driver.delivery.Listeners;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * Keeps a sensor's listeners of one kind equal to the registered services that name it. All waiting, and all fetching
 * of services, is done outside the lock.
 *
 * @param <L> the kind of listener
 */
final class ListenerWiring<L> {
    private final BundleContext context;
    private final Map<ServiceReference<L>, ListenerService<L>> services = new HashMap<>();
    private volatile @Nullable Listeners<L, ?> listeners;
    private String sensor = "";
    private boolean started;

    ListenerWiring(BundleContext context) {
        this.context = context;
    }

    /** Returns the job of adding those that are there already, which may run application code. */
    synchronized Runnable start(String newSensor, Listeners<L, ?> newListeners) {
        started = true;
        sensor = newSensor;
        listeners = newListeners;
        List<ListenerService<L>> present = new ArrayList<>(services.values());
        return () -> present.forEach(this::addIfItHears);
    }

    synchronized void stop() {
        started = false;
    }

    void put(ServiceReference<L> reference) {
        ListenerService<L> service;
        synchronized (this) {
            service = services.computeIfAbsent(reference, added -> new ListenerService<>(context, added));
        }
        addIfItHears(service);
        removeUnlessItHears(service);
    }

    void remove(ServiceReference<L> reference) {
        ListenerService<L> service;
        synchronized (this) {
            service = services.remove(reference);
        }
        if (service != null) {
            removeUnlessItHears(service);
            service.release();
        }
    }

    private void addIfItHears(ListenerService<L> service) {
        if (!isWanted(service)) {
            return;
        }
        service.fetch();
        synchronized (this) {
            L listener = service.listener();
            if (listener != null && listeners != null && isWanted(service)) {
                listeners.add(listener);
            }
        }
    }

    private synchronized boolean isWanted(ListenerService<L> service) {
        return started && services.containsValue(service) && service.hears(sensor);
    }

    private void removeUnlessItHears(ListenerService<L> service) {
        L listener = service.listener();
        Listeners<L, ?> current = listeners;
        if (listener != null && current != null && !hears(listener)) {
            current.remove(listener);
        }
    }

    /** One object may be registered several times, say once for each sensor. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized boolean hears(L listener) {
        return services.values().stream().anyMatch(service -> service.listener() == listener && service.hears(sensor));
    }
}
