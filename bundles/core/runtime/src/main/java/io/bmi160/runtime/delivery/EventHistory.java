package io.bmi160.runtime.delivery;

import io.bmi160.api.event.SensorEventListener;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A sensor's latest events, for the listeners with a subscription name that come late or come back. */
final class EventHistory implements Listeners.History<SensorEventListener, Event> {
    static final int MAX_EVENTS = 64;

    private final NavigableMap<Long, Event> eventsByNumber = new TreeMap<>();
    private final Map<String, Long> lastNumberBySubscription = new HashMap<>();
    private long lastNumber;

    /** Makes room at the cost of the commonest type, so that a series of steps leaves a single alarm alone. */
    @Override
    public void add(Event event) {
        eventsByNumber.put(++lastNumber, event);
        if (eventsByNumber.size() > MAX_EVENTS) {
            Map<String, Integer> counts = new HashMap<>();
            eventsByNumber.values().forEach(kept -> counts.merge(kept.type(), 1, Integer::sum));
            Integer most = Collections.max(counts.values());
            eventsByNumber.values().stream()
                    .filter(kept -> most.equals(counts.get(kept.type())))
                    .findFirst()
                    .ifPresent(eventsByNumber.values()::remove);
        }
    }

    @Override
    public void clear() {
        eventsByNumber.clear();
    }

    @Override
    public void catchUp(SensorEventListener listener, Mailbox<Event> mailbox) {
        long previous = listener.subscriptionName()
                .map(name -> lastNumberBySubscription.getOrDefault(name, 0L))
                .orElse(lastNumber);
        for (Map.Entry<Long, Event> missed :
                eventsByNumber.tailMap(previous, false).entrySet()) {
            mailbox.offer(missed.getValue().afterLosing(missed.getKey() - previous - 1));
            previous = missed.getKey();
        }
    }

    @Override
    public void leave(SensorEventListener listener) {
        listener.subscriptionName().ifPresent(name -> lastNumberBySubscription.put(name, lastNumber));
    }
}
