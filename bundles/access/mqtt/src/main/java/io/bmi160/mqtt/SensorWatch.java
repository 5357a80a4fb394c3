package io.bmi160.mqtt;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Makes events of a sensor's death and return, which would otherwise go unheard while the broker is away. For one thread. */
final class SensorWatch {
    static final String TYPE = "sensor.running";
    static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** As long as a command waits for a sensor. A start, a self-test or a change of settings takes less. */
    static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Map<String, Outage> outages = new HashMap<>();

    /** Takes each sensor's name, and why it measures nothing if that is so. */
    List<OutgoingEvent> check(Map<String, Optional<String>> whyDown, long nowNanos, Instant now) {
        List<OutgoingEvent> events = new ArrayList<>();
        outages.keySet().retainAll(whyDown.keySet());
        whyDown.forEach((sensor, problem) -> {
            if (problem.isPresent()) {
                Outage outage = outages.computeIfAbsent(sensor, first -> new Outage(nowNanos));
                if (!outage.isTold && nowNanos - outage.sinceNanos >= TIMEOUT_NANOS) {
                    outage.isTold = true;
                    events.add(event(sensor, now.minusNanos(nowNanos - outage.sinceNanos), outage.sinceNanos, problem));
                }
            } else {
                Outage over = outages.remove(sensor);
                if (over != null && over.isTold) {
                    events.add(event(sensor, now, nowNanos, problem));
                }
            }
        });
        return events;
    }

    private static OutgoingEvent event(String sensor, Instant time, long timeNanos, Optional<String> problem) {
        Map<String, Object> details = new HashMap<>();
        details.put("running", !problem.isPresent());
        problem.ifPresent(text -> details.put("problem", text));
        return new OutgoingEvent(sensor, TYPE, time, timeNanos, PERIOD_NANOS, details);
    }

    private static final class Outage {
        final long sinceNanos;
        boolean isTold;

        Outage(long sinceNanos) {
            this.sinceNanos = sinceNanos;
        }
    }
}
