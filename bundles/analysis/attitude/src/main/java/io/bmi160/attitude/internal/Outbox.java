package io.bmi160.attitude.internal;

import io.bmi160.api.event.EventPublisher;
import io.bmi160.support.part.SensorLink;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** Keeps events and results in their order until they can be sent outside the monitor's lock. Thread-safe. */
final class Outbox {
    private final SensorLink link;
    private final Queue<Consumer<EventPublisher>> waiting = new ConcurrentLinkedQueue<>();
    private volatile boolean isClosed;

    Outbox(SensorLink link) {
        this.link = link;
    }

    void add(Consumer<EventPublisher> message) {
        if (!isClosed) {
            waiting.add(message);
        }
    }

    /** Without a driver the messages wait for the next one. They stay few, since no samples come either. */
    void send() {
        if (!waiting.isEmpty()) {
            Optional<EventPublisher> publisher = link.publisher();
            publisher.ifPresent(this::sendTo);
        }
    }

    void close() {
        isClosed = true;
    }

    private synchronized void sendTo(EventPublisher publisher) {
        for (Consumer<EventPublisher> message = waiting.poll(); message != null; message = waiting.poll()) {
            message.accept(publisher);
        }
    }
}
