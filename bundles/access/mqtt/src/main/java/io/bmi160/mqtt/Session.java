package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Connection;
import io.bmi160.mqtt.queue.Entry;
import io.bmi160.mqtt.queue.EventQueue;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** What is sent over one connection, and when. For one thread. */
final class Session {
    static final String STATUS = "/status";

    /** Bounds both the duplicates after a lost connection and what a stalled broker makes us hold. */
    private static final int WINDOW = 16;

    private static final long STATUS_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long START_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long NO_EVENT = 0;

    private final Shared shared;
    private final Connection connection;
    private final EventQueue queue;
    private final Gateway gateway;
    private final String topic;
    private final long patienceNanos;
    private final Deque<Sent> unacknowledged = new ArrayDeque<>();
    private long progressNanos;
    private long sentThroughSeq;
    private String toldNews = "";
    private long toldNanos;
    private boolean hasSentReadings;

    Session(Shared shared, Connection connection, EventQueue queue, Gateway gateway, MqttSettings settings) {
        this.shared = shared;
        this.connection = connection;
        this.queue = queue;
        this.gateway = gateway;
        topic = settings.topic(gateway);
        patienceNanos = TimeUnit.SECONDS.toNanos(2L * settings.access.keepAliveSeconds);
    }

    /** Sends what is due, and returns how long to wait unless something happens. */
    long step(long nowNanos, long intervalNanos) throws BrokerException {
        settle(nowNanos);
        Payloads.Standing standing = standing();
        boolean mayTell = toldNews.isEmpty() || nowNanos - toldNanos >= STATUS_PAUSE_NANOS;
        if (mayTell && !standing.news().equals(toldNews)) {
            send(topic + STATUS, shared.payloads.online(Instant.now(), gateway, standing), true, NO_EVENT);
            toldNews = standing.news();
            toldNanos = nowNanos;
        }
        // Before the events, which would otherwise keep the window full for as long as a backlog lasts.
        boolean isDue = !hasSentReadings || shared.rounds.remainingNanos(nowNanos, intervalNanos) <= 0;
        boolean isEarly = !hasSentReadings && isStarting(nowNanos);
        if (isDue && !isEarly && !standing.sensors.isEmpty() && unacknowledged.size() < WINDOW) {
            sendReadings(shared.rounds.begin(nowNanos, intervalNanos));
        }
        for (Optional<Entry> next = queue.after(sentThroughSeq);
                next.isPresent() && unacknowledged.size() < WINDOW;
                next = queue.after(sentThroughSeq)) {
            Entry entry = next.get();
            send(topic + "/" + entry.subtopic, entry.payload(), false, entry.seq);
            sentThroughSeq = entry.seq;
        }
        long remainingNanos = isEarly ? START_POLL_NANOS : shared.rounds.remainingNanos(nowNanos, intervalNanos);
        return remainingNanos > 0 ? Math.min(remainingNanos, STATUS_PAUSE_NANOS) : STATUS_PAUSE_NANOS;
    }

    void sayOffline() throws BrokerException {
        send(topic + STATUS, shared.payloads.stopped(Instant.now(), gateway, standing()), true, NO_EVENT);
    }

    /** Takes the acknowledgements that have come, and returns whether that was all of them. */
    boolean settle(long nowNanos) throws BrokerException {
        while (!unacknowledged.isEmpty()
                && unacknowledged.getFirst().acknowledgement.isDone()) {
            queue.acknowledge(unacknowledged.removeFirst().eventSeq);
            progressNanos = nowNanos;
        }
        connection.check();
        if (unacknowledged.isEmpty()) {
            progressNanos = nowNanos;
        } else if (nowNanos - progressNanos > patienceNanos) {
            throw BrokerException.outage("The broker has stopped acknowledging messages.");
        }
        return unacknowledged.isEmpty();
    }

    /** Readings taken now would show a dead sensor for a whole interval, at every start. */
    private boolean isStarting(long nowNanos) {
        Collection<Optional<String>> reasons = shared.sources.whyDown().values();
        return nowNanos - shared.startNanos < SensorWatch.PATIENCE_NANOS
                && (reasons.isEmpty() || reasons.stream().anyMatch(Optional::isPresent));
    }

    private void sendReadings(long seq) throws BrokerException {
        for (String sensor : shared.sources.names()) {
            String payload = shared.payloads.readings(seq, Instant.now(), sensor, shared.sources.read(sensor));
            send(topic + "/" + Payloads.level(sensor) + "/readings", payload, false, NO_EVENT);
        }
        hasSentReadings = true;
    }

    private Payloads.Standing standing() {
        return new Payloads.Standing(shared.sources.names(), queue.size(), queue.dropped(), queue.problem());
    }

    private void send(String fullTopic, String payload, boolean retained, long eventSeq) throws BrokerException {
        unacknowledged.add(new Sent(connection.publish(fullTopic, payload, retained), eventSeq));
    }

    private static final class Sent {
        final Future<?> acknowledgement;
        final long eventSeq;

        Sent(Future<?> acknowledgement, long eventSeq) {
            this.acknowledgement = acknowledgement;
            this.eventSeq = eventSeq;
        }
    }
}
