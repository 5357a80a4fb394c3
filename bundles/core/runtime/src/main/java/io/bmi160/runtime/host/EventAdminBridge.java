package io.bmi160.runtime.host;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.runtime.Sensor;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventAdmin;

/** Posts a sensor's events, results and changes of state to EventAdmin, if there is one. */
final class EventAdminBridge implements SensorEventListener {
    private static final String TOPICS = "io/bmi160/";

    private final BundleContext context;
    private @Nullable SensorStatus posted;

    EventAdminBridge(BundleContext context) {
        this.context = context;
    }

    @Override
    public void onEvent(SensorEvent event) {
        Map<String, Object> properties = new HashMap<>(event.details());
        properties.put("type", event.type());
        properties.put("time.ns", event.timeNanos());
        properties.put("uncertainty.ns", event.uncertaintyNanos());
        properties.put("lost.before", event.lostBefore());
        post("event/", event.type(), event.sensor(), event.wallTime().toEpochMilli(), properties);
    }

    void postResult(Sensor sensor, String type, long timeNanos, Map<String, ?> values) {
        Map<String, Object> properties = new HashMap<>(values);
        properties.put("time.ns", timeNanos);
        long wallMillis = Math.floorDiv(timeNanos + sensor.clock().wallOffsetNanos(), 1_000_000L);
        post("result/", type, sensor.sensor(), wallMillis, properties);
    }

    /** Posts a status if its state or its warnings are new. */
    synchronized void postState(SensorStatus status, long wallMillis) {
        SensorStatus before = posted;
        if (before != null
                && before.state() == status.state()
                && before.warnings().equals(status.warnings())) {
            return;
        }
        posted = status;
        Map<String, Object> properties = new HashMap<>();
        properties.put("state", status.state().name());
        if (before != null) {
            properties.put("previous", before.state().name());
        }
        status.problem().ifPresent(problem -> properties.put("problem", problem));
        status.lastFault().ifPresent(cause -> properties.put("last.fault", cause));
        properties.put("warnings", status.warnings());
        properties.put("faults", status.faults());
        properties.put("lost", status.lost());
        post("state/", status.state().name(), status.sensor(), wallMillis, properties);
    }

    private void post(String kind, String type, String sensor, long wallMillis, Map<String, Object> properties) {
        properties.put(Bmi160.SENSOR, sensor);
        properties.put("timestamp", wallMillis);
        try {
            // A topic may not hold dots.
            postThroughService(TOPICS + kind + type.toUpperCase(Locale.ROOT).replace('.', '_'), properties);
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
