package io.bmi160.driver;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventAdmin;

/** The way to EventAdmin, if there is one. For a sensor's events it is one more listener. */
final class EventPoster implements SensorEventListener {
    private static final String TOPIC_PREFIX = "io/bmi160/event/";

    private final BundleContext context;

    EventPoster(BundleContext context) {
        this.context = context;
    }

    @Override
    public void onEvent(SensorEvent event) {
        Map<String, Object> properties = new HashMap<>(event.details());
        properties.put(Bmi160.SENSOR, event.sensor());
        properties.put("type", event.type());
        properties.put("time.ns", event.timeNanos());
        properties.put("uncertainty.ns", event.uncertaintyNanos());
        properties.put("timestamp", event.wallTime().toEpochMilli());
        properties.put("lost.before", event.lostBefore());
        post(topic(TOPIC_PREFIX, event.type()), properties);
    }

    /** A topic may not hold dots. */
    static String topic(String prefix, String type) {
        return prefix + type.toUpperCase(Locale.ROOT).replace('.', '_');
    }

    void post(String topic, Map<String, Object> properties) {
        try {
            postThroughService(topic, properties);
        } catch (IllegalStateException stopped) {
            // The bundle was stopped while ConfigAdmin's thread was still ending this sensor.
        }
    }

    private void postThroughService(String topic, Map<String, Object> properties) {
        // By name, because the package is there only if the service is.
        ServiceReference<?> reference = context.getServiceReference("org.osgi.service.event.EventAdmin");
        Object admin = reference == null ? null : context.getService(reference);
        if (admin != null) {
            try {
                Linked.post(admin, topic, properties);
            } finally {
                context.ungetService(reference);
            }
        }
    }

    /** Holds all that links against the optional package. */
    private static final class Linked {
        static void post(Object admin, String topic, Map<String, Object> properties) {
            ((EventAdmin) admin).postEvent(new Event(topic, properties));
        }
    }
}
