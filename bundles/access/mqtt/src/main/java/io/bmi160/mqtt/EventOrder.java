package io.bmi160.mqtt;

import io.bmi160.mqtt.queue.Entry;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.mqtt.queue.Urgency;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The events that may be sent at one moment, and which of them goes next. */
final class EventOrder {
    /** So few delay no alarm, and keep their order. A subscriber then sees no passing gap in normal operation. */
    static final int MOST_IN_ORDER = 4;

    /** How long a simulated sensor's events wait at a start for their sensor. */
    static final long SENSOR_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(30);

    private static final Comparator<Entry> BY_AGE = Comparator.comparingLong(entry -> entry.seq);
    private static final Comparator<Entry> BY_URGENCY = Comparator.<Entry, Urgency>comparing(entry -> entry.urgency)
            .reversed()
            .thenComparing(entry -> entry.isSimulated);

    private final List<Entry> heads = new ArrayList<>();
    private final int unsent;
    private boolean isHolding;

    /** Drops a simulated sensor's events that a subscriber would take for those of a real one. */
    EventOrder(EventQueue queue, EventClassifier classifier, long ageNanos) {
        for (boolean hasDropped = true; hasDropped; ) {
            hasDropped = false;
            isHolding = false;
            heads.clear();
            for (Entry head : queue.heads()) {
                String sensor = head.subtopic.substring(0, head.subtopic.indexOf('/'));
                Optional<Boolean> maySend = head.isSimulated ? classifier.isSimulated(sensor) : Optional.of(true);
                if (maySend.orElse(false)) {
                    heads.add(head);
                } else if (maySend.isPresent() || ageNanos > SENSOR_TIMEOUT_NANOS) {
                    queue.drop(head, "a simulated " + sensor + " raised them, and that is not what runs now.");
                    hasDropped = true;
                } else {
                    isHolding = true;
                }
            }
        }
        unsent = queue.unsent();
    }

    boolean hasAlarm() {
        return heads.stream().anyMatch(head -> head.urgency != Urgency.ROUTINE);
    }

    /** Returns whether events wait for their sensor, and not for the link. */
    boolean isHolding() {
        return isHolding;
    }

    Optional<Entry> next() {
        return heads.isEmpty()
                ? Optional.empty()
                : Optional.of(Collections.min(heads, unsent <= MOST_IN_ORDER ? BY_AGE : BY_URGENCY));
    }
}
