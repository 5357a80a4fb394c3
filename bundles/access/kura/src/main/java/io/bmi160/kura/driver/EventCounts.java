package io.bmi160.kura.driver;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.kit.result.Json;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Makes a count of each type of event, so that none is lost between two reads or within a listener's interval. */
final class EventCounts {
    /** The reading that counts every type. */
    static final String ALL = "events";

    static final String PREFIX = "event.";

    private final Map<String, ChannelValue> newest = new HashMap<>();

    synchronized void add(SensorEvent event) {
        count(PREFIX + event.type(), 1, event);
        count(ALL, 1 + event.lostBefore(), event);
    }

    synchronized void clear() {
        newest.clear();
    }

    /** Returns the count of each reading that has had an event, with the time and details of the last. */
    synchronized Map<String, ChannelValue> snapshot() {
        return new HashMap<>(newest);
    }

    static ChannelValue none() {
        return ChannelValue.withJson(System.currentTimeMillis(), 0L, Json.of(Collections.singletonMap("count", 0)));
    }

    private void count(String reading, long more, SensorEvent event) {
        ChannelValue before = newest.get(reading);
        long count = more + (before != null && before.value instanceof Long ? (Long) before.value : 0);
        long timeMillis = event.wallTime().toEpochMilli();
        Map<String, Object> details = new LinkedHashMap<>();
        event.details().forEach((name, value) -> details.put(name.replace('.', '_'), value));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("count", count);
        json.put("type", event.type());
        json.put("time_s", BigDecimal.valueOf(timeMillis, 3));
        json.put("details", details);
        newest.put(reading, ChannelValue.withJson(timeMillis, count, Json.of(json)));
    }
}
