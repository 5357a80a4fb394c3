package io.bmi160.mqtt;

import io.bmi160.mqtt.queue.Entry;
import io.bmi160.mqtt.queue.PendingEntry;
import io.bmi160.mqtt.queue.Urgency;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** Holds events between a listener's thread, which must not wait, and the disk. Thread-safe. */
final class Inbox {
    static final int CAPACITY = 2048;

    private final Payloads payloads;
    private final EventClassifier classifier;
    private final WallClock clock;
    private final Deque<Item> items = new ArrayDeque<>();
    private long lost;

    Inbox(Payloads payloads, EventClassifier classifier, WallClock clock) {
        this.payloads = payloads;
        this.classifier = classifier;
        this.clock = clock;
    }

    void put(OutgoingEvent event) {
        Item item = new Item(event);
        synchronized (this) {
            items.add(item);
            if (items.size() > CAPACITY) {
                items.remove(Collections.min(items, Comparator.comparingInt(Item::lane)));
                lost++;
            }
        }
    }

    /** Notes events that never got here. */
    synchronized void lose(long count) {
        lost += count;
    }

    synchronized boolean isEmpty() {
        return items.isEmpty() && lost == 0;
    }

    /** Returns whether the events should not wait for others to share a write with. */
    synchronized boolean isPressing() {
        return items.size() >= CAPACITY / 8 || items.stream().anyMatch(item -> item.urgency == Urgency.CONDITION);
    }

    synchronized long takeLost() {
        long taken = lost;
        lost = 0;
        return taken;
    }

    /** Those that came before there were settings may turn out to be ignored. */
    synchronized List<PendingEntry> takeAllBut(Set<String> ignoredTypes) {
        items.removeIf(item -> ignoredTypes.contains(item.event.type));
        List<PendingEntry> all = new ArrayList<>(items);
        items.clear();
        return all;
    }

    private final class Item implements PendingEntry {
        private final OutgoingEvent event;
        private final Urgency urgency;
        private final boolean isSimulated;
        private final String stamp;

        Item(OutgoingEvent event) {
            this.event = event;
            urgency = classifier.urgencyOf(event.type);
            isSimulated = classifier.isSimulated(event.sensor).orElse(false);
            stamp = clock.stamp(event, isSimulated);
        }

        int lane() {
            return PendingEntry.lane(urgency, isSimulated);
        }

        @Override
        public Entry numbered(long seq) {
            String subtopic = Payloads.level(event.sensor) + "/events/" + Payloads.level(event.type);
            return new Entry(seq, urgency, isSimulated, stamp, subtopic, payloads.event(seq, event, isSimulated));
        }
    }
}
