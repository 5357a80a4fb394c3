package io.bmi160.web;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.event.SensorEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One sensor's newest events, and how many of each type there have been. Thread-safe. */
final class EventLog {
    static final int CAPACITY = 50;
    /** Bounds what a part that makes up types can cost. */
    private static final int MOST_TYPES = 256;

    private final Deque<SensorEvent> newestFirst = new ArrayDeque<>();
    private final Map<String, Long> counts = new TreeMap<>();
    private long lost;

    synchronized void add(SensorEvent event) {
        newestFirst.addFirst(event);
        if (newestFirst.size() > CAPACITY) {
            newestFirst.removeLast();
        }
        if (counts.size() < MOST_TYPES || counts.containsKey(event.type())) {
            counts.merge(event.type(), 1L, Long::sum);
        }
        lost += event.lostBefore();
    }

    synchronized List<SensorEvent> newestFirst() {
        return new ArrayList<>(newestFirst);
    }

    /** Includes the types that have not occurred, since Prometheus sees no rise in a counter that begins at 1. */
    Map<String, Long> counts(List<EventSource> sources) {
        Map<String, Long> all = new TreeMap<>();
        sources.forEach(source -> source.eventTypes().forEach(type -> all.put(type, 0L)));
        synchronized (this) {
            all.putAll(counts);
        }
        return all;
    }

    synchronized long lost() {
        return lost;
    }
}
