package io.bmi160.kit.part;

import io.bmi160.api.event.EventPublisher;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** Keeps a part's events and results in their order until they can be sent outside its lock. Thread-safe. */
public final class EventOutbox {
    private final SensorLink link;
    private final Queue<Consumer<EventPublisher>> waiting = new ConcurrentLinkedQueue<>();

    /** Starts empty. */
    public EventOutbox(SensorLink link) {
        this.link = link;
    }

    /** Takes a message. It calls neither the framework nor a listener. */
    public void add(Consumer<EventPublisher> message) {
        waiting.add(message);
    }

    /** Sends what waits. Without a sensor the messages wait for the next one; they stay few, since no samples come either. */
    public void send() {
        if (!waiting.isEmpty()) {
            link.publisher().ifPresent(this::sendTo);
            link.onResults.run();
        }
    }

    private synchronized void sendTo(EventPublisher publisher) {
        for (Consumer<EventPublisher> message = waiting.poll(); message != null; message = waiting.poll()) {
            message.accept(publisher);
        }
    }
}
