package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Link;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** The messages that are on their way over one connection. For one thread. */
final class SendWindow {
    /** Nothing overtakes what is on its way, so this and one message are all that an alarm can wait for. */
    static final int NARROWEST_BYTES = 4096;

    /** For a link that is fast but long. It earns twice what it has just carried within {@link #PROMPT_NANOS}. */
    private static final int WIDEST_BYTES = 16_384;

    private static final long PROMPT_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Link link;
    private final long ackTimeoutNanos;
    private final Deque<Sent> unacknowledged = new ArrayDeque<>();
    private int unacknowledgedBytes;
    private int windowBytes = NARROWEST_BYTES;
    private long settledNanos;
    private long progressNanos;

    SendWindow(Link link, long ackTimeoutNanos) {
        this.link = link;
        this.ackTimeoutNanos = ackTimeoutNanos;
    }

    boolean hasRoom() {
        return unacknowledgedBytes < windowBytes;
    }

    /** Returns the message's size. */
    int send(Outgoing message) throws BrokerException {
        unacknowledgedBytes += message.bytes();
        unacknowledged.add(new Sent(link.publish(message.topic, message.payload, message.isRetained), message));
        return message.bytes();
    }

    /** Takes the acknowledgements that have come, and returns whether that was all of them. */
    boolean settle(long nowNanos) throws BrokerException {
        settledNanos = nowNanos;
        while (!unacknowledged.isEmpty()
                && unacknowledged.getFirst().acknowledgement.isDone()) {
            Sent sent = unacknowledged.removeFirst();
            unacknowledgedBytes -= sent.message.bytes();
            int carriedBytes = nowNanos - sent.nanos < PROMPT_NANOS ? sent.bytesOnTheirWay : 0;
            windowBytes = Math.max(NARROWEST_BYTES, Math.min(2 * carriedBytes, WIDEST_BYTES));
            sent.message.onAcknowledgement.run();
            progressNanos = nowNanos;
        }
        link.check();
        if (unacknowledged.isEmpty()) {
            progressNanos = nowNanos;
        } else if (nowNanos - progressNanos > ackTimeoutNanos) {
            throw BrokerException.outage("The broker has stopped acknowledging messages.");
        }
        return unacknowledged.isEmpty();
    }

    private final class Sent {
        final Future<?> acknowledgement;
        final Outgoing message;
        final long nanos = settledNanos;
        final int bytesOnTheirWay = unacknowledgedBytes;

        Sent(Future<?> acknowledgement, Outgoing message) {
            this.acknowledgement = acknowledgement;
            this.message = message;
        }
    }
}
