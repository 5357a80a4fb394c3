package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Link;
import io.bmi160.mqtt.queue.Entry;
import io.bmi160.mqtt.queue.EventQueue;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What is sent over one connection, and when. For one thread. */
final class Session {
    static final String STATUS = "/status";

    /** Nothing overtakes what is on its way, so this and one message are all that an alarm can wait for. */
    static final int WINDOW_BYTES = 4096;

    /** For a link that is fast but long. It earns twice what it has just carried within {@link #PROMPT_NANOS}. */
    private static final int WIDEST_WINDOW_BYTES = 16_384;

    private static final long PROMPT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long START_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final PublisherContext shared;
    private final Link link;
    private final EventQueue queue;
    private final Gateway gateway;
    private final String topic;
    private final long ackTimeoutNanos;
    private final Deque<Sent> unacknowledged = new ArrayDeque<>();
    private final StatusPacing statuses = new StatusPacing();
    private final Backlog backlog = new Backlog();

    /** The sensors whose readings are due. Those that a round did not reach are the first of the next. */
    private final Set<String> dueSensors = new LinkedHashSet<>();

    private int unacknowledgedBytes;
    private int windowBytes = WINDOW_BYTES;
    private long stepNanos;
    private long progressNanos;
    private long roundSeq;
    private boolean skipsReadings;

    /** Readings and routine events share the link by halves. This much is the events' before the next readings. */
    private int eventsShareBytes;

    Session(PublisherContext shared, Link link, EventQueue queue, Gateway gateway, MqttSettings settings) {
        this.shared = shared;
        this.link = link;
        this.queue = queue;
        this.gateway = gateway;
        topic = settings.topic(gateway);
        ackTimeoutNanos = TimeUnit.SECONDS.toNanos(2L * settings.access.keepAliveSeconds);
    }

    /** Sends what is due, and returns how long to wait unless something happens. */
    long step(long nowNanos, long intervalNanos) throws BrokerException {
        settle(nowNanos);
        boolean isEarly = roundSeq == 0 && isStarting(nowNanos);
        boolean isDue = roundSeq == 0 || shared.rounds.remainingNanos(nowNanos, intervalNanos) <= 0;
        if (isDue && !isEarly && !shared.sources.sensorNames().isEmpty()) {
            roundSeq = shared.rounds.begin(nowNanos, intervalNanos);
            skipsReadings = !dueSensors.isEmpty();
            dueSensors.addAll(shared.sources.sensorNames());
        }
        if (unacknowledgedBytes < windowBytes) {
            Payloads.GatewayStatus current = gatewayStatus();
            if (statuses.take(current, nowNanos)) {
                send(STATUS, shared.payloads.online(gateway, current), true, null);
            }
        }
        EventOrder events = events(nowNanos);
        while (unacknowledgedBytes < windowBytes && sendNext(events)) {
            events = events(nowNanos);
        }
        skipsReadings &= !dueSensors.isEmpty();
        shared.health.backlog(backlog.isStuck(events.isHolding() ? 0 : queue.unsent(), skipsReadings, nowNanos));
        if (queue.wantsReadAhead()) {
            shared.writerSignal.raise();
        }
        long remainingNanos = isEarly ? START_POLL_NANOS : shared.rounds.remainingNanos(nowNanos, intervalNanos);
        return remainingNanos > 0 ? Math.min(remainingNanos, StatusPacing.PAUSE_NANOS) : StatusPacing.PAUSE_NANOS;
    }

    void sayOffline() throws BrokerException {
        send(STATUS, shared.payloads.stopped(gateway, gatewayStatus()), true, null);
    }

    /** Takes the acknowledgements that have come, and returns whether that was all of them. */
    boolean settle(long nowNanos) throws BrokerException {
        stepNanos = nowNanos;
        while (!unacknowledged.isEmpty()
                && unacknowledged.getFirst().acknowledgement.isDone()) {
            Sent sent = unacknowledged.removeFirst();
            unacknowledgedBytes -= sent.bytes;
            int carriedBytes = nowNanos - sent.nanos < PROMPT_NANOS ? sent.bytesOnTheirWay : 0;
            windowBytes = Math.max(WINDOW_BYTES, Math.min(2 * carriedBytes, WIDEST_WINDOW_BYTES));
            if (sent.event != null) {
                queue.acknowledge(sent.event);
            }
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

    private EventOrder events(long nowNanos) {
        return new EventOrder(queue, shared.classifier, nowNanos - shared.startNanos);
    }

    private boolean sendNext(EventOrder events) throws BrokerException {
        Optional<Entry> event = events.next();
        if (event.isPresent() && (events.hasAlarm() || eventsShareBytes > 0 || dueSensors.isEmpty())) {
            if (queue.send(event.get())) {
                Entry dated = shared.clock.redated(event.get());
                int bytes = send("/" + dated.subtopic, Payloads.toSend(dated), false, event.get());
                eventsShareBytes = Math.max(0, eventsShareBytes - bytes);
            }
            return true;
        }
        if (dueSensors.isEmpty()) {
            return false;
        }
        String sensor = dueSensors.iterator().next();
        dueSensors.remove(sensor);
        if (shared.sources.sensorNames().contains(sensor)) {
            boolean isSimulated = shared.classifier.isSimulated(sensor).orElse(false);
            String payload =
                    shared.payloads.readings(roundSeq, Instant.now(), sensor, isSimulated, shared.sources.read(sensor));
            eventsShareBytes = send("/" + Payloads.level(sensor) + "/readings", payload, false, null);
        }
        return true;
    }

    /** Readings taken now would show a dead sensor for a whole interval, at every start. */
    private boolean isStarting(long nowNanos) {
        Collection<Optional<String>> reasons = shared.sources.whyDown().values();
        return nowNanos - shared.startNanos < SensorWatch.TIMEOUT_NANOS
                && (reasons.isEmpty() || reasons.stream().anyMatch(Optional::isPresent));
    }

    /** The events that are on their way reach the broker before this does, so they are not counted as queued. */
    private Payloads.GatewayStatus gatewayStatus() {
        return new Payloads.GatewayStatus(
                Instant.now(), shared.sources.sensorNames(), queue.unsent(), queue.dropped(), shared.health.trouble());
    }

    private int send(String subtopic, String payload, boolean retained, @Nullable Entry event) throws BrokerException {
        int bytes = topic.length() + subtopic.length() + payload.length();
        unacknowledgedBytes += bytes;
        unacknowledged.add(new Sent(link.publish(topic + subtopic, payload, retained), bytes, event));
        return bytes;
    }

    private final class Sent {
        final Future<?> acknowledgement;
        final long nanos = stepNanos;
        final int bytesOnTheirWay = unacknowledgedBytes;
        final int bytes;
        final @Nullable Entry event;

        Sent(Future<?> acknowledgement, int bytes, @Nullable Entry event) {
            this.acknowledgement = acknowledgement;
            this.bytes = bytes;
            this.event = event;
        }
    }
}
