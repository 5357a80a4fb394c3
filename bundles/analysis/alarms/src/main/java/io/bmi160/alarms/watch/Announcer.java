package io.bmi160.alarms.watch;

import io.bmi160.api.Bmi160;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.AlarmListener;
import io.bmi160.api.event.EventPublisher;
import java.util.AbstractMap;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the sensors' event listeners and the alarm listeners of each change, in order. Thread-safe. */
final class Announcer implements AlarmListener {
    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    private static final int MOST_UNSENT = 256;

    private final Gateway gateway;
    private final Executor listenerThread;
    private final Deque<Map.Entry<Change, Alarm>> unsent = new ConcurrentLinkedDeque<>();

    Announcer(Gateway gateway, Executor listenerThread) {
        this.gateway = gateway;
        this.listenerThread = listenerThread;
    }

    /** It neither waits nor calls the framework. */
    @Override
    public void onAlarm(Change change, Alarm alarm) {
        listenerThread.execute(() -> gateway.all(AlarmListener.class).forEach(each -> tell(each, change, alarm)));
        if (change != Change.REVISED) {
            unsent.add(new AbstractMap.SimpleImmutableEntry<>(change, alarm));
            if (unsent.size() > MOST_UNSENT) {
                unsent.poll();
            }
        }
    }

    /** Sends the events that wait. While there is no sensor at all, they go on waiting. */
    synchronized void sendEvents() {
        for (Map.Entry<Change, Alarm> next = unsent.poll(); next != null; next = unsent.poll()) {
            Alarm alarm = next.getValue();
            Map<String, Object> details = details(next.getKey(), alarm);
            Optional<EventPublisher> publisher = gateway.publisher(alarm.sensor());
            if (!publisher.isPresent()) {
                details.put("alarm.sensor", alarm.sensor());
                publisher = gateway.all(Bmi160.class).stream()
                        .map(Bmi160::sensor)
                        .min(Comparator.naturalOrder())
                        .flatMap(gateway::publisher);
            }
            if (!publisher.isPresent()) {
                unsent.addFirst(next);
                return;
            }
            publisher.get().publish(AlarmManager.EVENT, publisher.get().nanoTime(), 0, details);
        }
    }

    private static Map<String, Object> details(Change change, Alarm alarm) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("name", alarm.name());
        details.put("change", change.name());
        details.put("level", alarm.level().name());
        details.put("active", alarm.isActive());
        details.put("acknowledged", alarm.isAcknowledged());
        details.put("message", alarm.message());
        if (!alarm.evidence().isEmpty()) {
            details.put("evidence", String.join(",", alarm.evidence()));
        }
        return details;
    }

    private static void tell(AlarmListener listener, Change change, Alarm alarm) {
        try {
            listener.onAlarm(change, alarm);
        } catch (RuntimeException failure) {
            LOG.warn("The alarm listener {} failed.", listener.getClass().getName(), failure);
        }
    }
}
