package io.bmi160.mqtt;

import io.bmi160.mqtt.queue.Arrival;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Holds events between a listener's thread, which must not wait, and the disk. Thread-safe. */
final class Inbox {
    static final int CAPACITY = 2048;

    private final Payloads payloads;
    private final Deque<Item> items = new ArrayDeque<>();

    /** Losses that no waiting item comes after. */
    private long lostAtEnd;

    Inbox(Payloads payloads) {
        this.payloads = payloads;
    }

    synchronized void put(Occurrence event) {
        items.add(new Item(event, lostAtEnd));
        lostAtEnd = 0;
        if (items.size() > CAPACITY) {
            Item oldest = items.removeFirst();
            items.getFirst().lostBefore += oldest.lostBefore + 1;
        }
    }

    /** Notes events that never got here. */
    synchronized void lose(long count) {
        lostAtEnd += count;
    }

    synchronized int size() {
        return items.size();
    }

    synchronized List<Arrival> takeAll() {
        List<Arrival> all = new ArrayList<>(items);
        items.clear();
        return all;
    }

    private final class Item implements Arrival {
        private final Occurrence event;
        private long lostBefore;

        Item(Occurrence event, long lostBefore) {
            this.event = event;
            this.lostBefore = lostBefore;
        }

        @Override
        public long lostBefore() {
            return lostBefore;
        }

        @Override
        public String subtopic() {
            return Payloads.level(event.sensor) + "/events/" + Payloads.level(event.type);
        }

        @Override
        public String payload(long seq) {
            return payloads.event(seq, event);
        }
    }
}
