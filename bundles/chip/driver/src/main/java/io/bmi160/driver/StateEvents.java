package io.bmi160.driver;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells EventAdmin, if there is one, of each change of a sensor's state or warnings. */
final class StateEvents {
    private static final String TOPIC_PREFIX = "io/bmi160/state/";

    private final EventPoster poster;
    private @Nullable SensorState previous;

    StateEvents(EventPoster poster) {
        this.poster = poster;
    }

    synchronized void post(SensorStatus status, long wallMillis) {
        SensorState before = previous;
        previous = status.state();
        Map<String, Object> properties = new HashMap<>();
        properties.put(Bmi160.SENSOR, status.sensor());
        properties.put("state", status.state().name());
        if (before != null) {
            properties.put("previous", before.name());
        }
        status.problem().ifPresent(problem -> properties.put("problem", problem));
        status.lastFault().ifPresent(cause -> properties.put("last.fault", cause));
        properties.put("warnings", status.warnings());
        properties.put("faults", status.faults());
        properties.put("lost", status.lost());
        properties.put("timestamp", wallMillis);

        poster.post(TOPIC_PREFIX + status.state(), properties);
    }
}
