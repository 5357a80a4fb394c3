package io.bmi160.felix.services;

import java.util.Collections;
import java.util.Hashtable;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventAdmin;
import org.osgi.service.event.EventConstants;
import org.osgi.service.event.EventHandler;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Stands in front of Felix EventAdmin, and gives each handler a bounded queue for the sensors' topics. Felix alone either
 * bars a slow handler for good, or lets it hold up all others while the events fill the heap.
 */
public final class BoundedEventAdmin implements EventAdmin {
    private static final String SENSOR_TOPICS = "io/bmi160/";

    private final EventAdmin felix;
    private final ServiceTracker<EventHandler, HandlerQueue> handlers;

    private BoundedEventAdmin(BundleContext context, EventAdmin felix, boolean isVirtualTime) {
        this.felix = felix;
        handlers = new ServiceTracker<EventHandler, HandlerQueue>(context, EventHandler.class, null) {
            @Override
            public HandlerQueue addingService(ServiceReference<EventHandler> reference) {
                return new HandlerQueue(context, reference, isVirtualTime);
            }

            @Override
            public void removedService(ServiceReference<EventHandler> reference, HandlerQueue queue) {
                queue.close();
            }
        };
    }

    /** Has Felix EventAdmin bar no handler, and start no thread until a user's bundle posts a topic of its own. */
    public static void addFrameworkProperties(Map<String, String> properties) {
        properties.put("org.apache.felix.eventadmin.Timeout", "0");
        properties.put("org.apache.felix.eventadmin.ThreadPoolSize", "2");
        // It would copy each of the framework's own events, and warn when it is stopped in the middle of one.
        properties.put("org.apache.felix.eventadmin.IgnoreTopic", "org/osgi/framework*");
    }

    /** Registers it above Felix's own service. In virtual time, whoever posts waits for the handlers. */
    @SuppressWarnings("JdkObsolete") // The framework takes nothing but a Dictionary.
    public static void register(BundleContext context, EventAdmin felix, boolean isVirtualTime) {
        BoundedEventAdmin admin = new BoundedEventAdmin(context, felix, isVirtualTime);
        admin.handlers.open();
        context.registerService(
                EventAdmin.class, admin, new Hashtable<>(Collections.singletonMap(Constants.SERVICE_RANKING, 1)));
    }

    @Override
    public void postEvent(Event event) {
        if (!event.getTopic().startsWith(SENSOR_TOPICS)) {
            felix.postEvent(event);
        } else if (!handlers.isEmpty()) {
            Filter subscribers = subscribersOf(event.getTopic());
            handlers.getTracked().forEach((reference, queue) -> {
                if (subscribers.match(reference) && passesFilter(event, reference)) {
                    queue.post(event);
                }
            });
        }
    }

    @Override
    public void sendEvent(Event event) {
        felix.sendEvent(event);
    }

    /** {@link Event} allows no character in a topic that means something in a filter. */
    private static Filter subscribersOf(String topic) {
        String clause = "(" + EventConstants.EVENT_TOPIC + "=";
        StringBuilder filter = new StringBuilder("(|" + clause + topic + ")" + clause + "\\*)");
        for (int slash = topic.indexOf('/'); slash >= 0; slash = topic.indexOf('/', slash + 1)) {
            filter.append(clause).append(topic, 0, slash).append("/\\*)");
        }
        try {
            return FrameworkUtil.createFilter(filter.append(')').toString());
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalArgumentException(topic, impossible);
        }
    }

    private static boolean passesFilter(Event event, ServiceReference<?> handler) {
        Object filter = handler.getProperty(EventConstants.EVENT_FILTER);
        try {
            return filter == null || event.matches(FrameworkUtil.createFilter(filter.toString()));
        } catch (InvalidSyntaxException loggedByFelix) {
            return false;
        }
    }
}
