package io.bmi160.mqtt;

import io.bmi160.api.reading.Reading;
import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Link;
import io.bmi160.mqtt.command.Protocol;
import io.bmi160.mqtt.queue.Entry;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.mqtt.retained.RetainedTopics;
import io.bmi160.mqtt.trend.Interval;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What is sent over one connection, and when. For one thread. */
final class Session {
    static final String ALARMS = "/alarms";

    /** A backlog of the trend that is gone sooner keeps its order. */
    static final long OVERTAKING_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final long START_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final PublisherContext shared;
    private final SendWindow window;
    private final EventQueue queue;
    private final Gateway gateway;
    private final String topic;
    private final RetainedSender retained;
    private final StatusPacing statuses = new StatusPacing();
    private final Backlog backlog = new Backlog();

    /** The sensors whose readings are due. Those that a round did not reach are the first of the next. */
    private final Set<String> dueSensors = new LinkedHashSet<>();

    private MqttSettings settings;
    private boolean hasStepped;
    private long noTrendBacklogNanos;
    private long roundSeq;
    private boolean skipsReadings;
    private boolean hasJustReplied;

    /** Readings and routine events share the link by halves. This much is the events' before the next readings. */
    private int eventsShareBytes;

    /** On a full link the trend gets one byte for every two of theirs. */
    private int trendShareBytes;

    /** Without {@code retainedTopics} it leaves the alarm list and the discovery alone. */
    Session(
            PublisherContext shared,
            Link link,
            EventQueue queue,
            @Nullable RetainedTopics retainedTopics,
            Gateway gateway,
            MqttSettings settings) {
        this.shared = shared;
        this.queue = queue;
        this.gateway = gateway;
        this.settings = settings;
        topic = settings.topic(gateway);
        window = new SendWindow(link, TimeUnit.SECONDS.toNanos(2L * settings.access.keepAliveSeconds));
        retained = new RetainedSender(shared, retainedTopics, topic + ALARMS);
    }

    static String readingsOf(String sensor) {
        return "/" + Payloads.level(sensor) + "/readings";
    }

    /** Sends what is due, and returns how long to wait unless something happens. */
    long step(long nowNanos) throws BrokerException {
        settle(nowNanos);
        settings = shared.settings.get().orElse(settings);
        noTrendBacklogNanos = hasStepped && shared.trends.hasBacklog() ? noTrendBacklogNanos : nowNanos;
        hasStepped = true;

        long intervalNanos = Math.round(settings.intervalSeconds * 1e9);
        boolean isEarly = roundSeq == 0 && isStarting(nowNanos);
        boolean isDue = roundSeq == 0 || shared.rounds.remainingNanos(nowNanos, intervalNanos) <= 0;
        if (isDue && !isEarly && !shared.sources.sensorNames().isEmpty()) {
            roundSeq = shared.rounds.begin(nowNanos, intervalNanos);
            skipsReadings = !dueSensors.isEmpty();
            dueSensors.addAll(shared.sources.sensorNames());
        }
        if (window.hasRoom()) {
            Payloads.GatewayStatus current = gatewayStatus();
            if (statuses.take(current, nowNanos)) {
                window.send(
                        new Outgoing(topic + Protocol.STATUS_TOPIC, shared.payloads.online(gateway, current), true));
            }
        }
        if (window.hasRoom() && !isEarly) {
            sendIfAny(retained.takeAlarms(nowNanos, false));
        }
        EventOrder events = events(nowNanos);
        while (window.hasRoom() && sendNext(events, isEarly, nowNanos)) {
            events = events(nowNanos);
        }

        skipsReadings &= !dueSensors.isEmpty();
        shared.health.backlog(backlog.isStuck(events.isHolding() ? 0 : queue.unsent(), skipsReadings, nowNanos));
        if (queue.wantsReadAhead() || shared.trends.wantsReadAhead()) {
            shared.writerSignal.raise();
        }
        long remainingNanos = isEarly ? START_POLL_NANOS : shared.rounds.remainingNanos(nowNanos, intervalNanos);
        return remainingNanos > 0 ? Math.min(remainingNanos, StatusPacing.PAUSE_NANOS) : StatusPacing.PAUSE_NANOS;
    }

    void sayOffline(long nowNanos) throws BrokerException {
        if (roundSeq > 0) {
            sendIfAny(retained.takeAlarms(nowNanos, true));
        }
        window.send(
                new Outgoing(topic + Protocol.STATUS_TOPIC, shared.payloads.stopped(gateway, gatewayStatus()), true));
    }

    /** Takes the acknowledgements that have come, and returns whether that was all of them. */
    boolean settle(long nowNanos) throws BrokerException {
        return window.settle(nowNanos);
    }

    private EventOrder events(long nowNanos) {
        return new EventOrder(queue, shared.classifier, nowNanos - shared.startNanos);
    }

    /** Returns false if nothing waits. */
    private boolean sendNext(EventOrder events, boolean isEarly, long nowNanos) throws BrokerException {
        Optional<Entry> event = events.next();
        if (event.isPresent() && events.hasAlarm()) {
            sendEvent(event.get());
            return true;
        }
        // A fetch can keep replies coming for minutes, so they get every second turn.
        hasJustReplied = !hasJustReplied && sendReply();
        if (hasJustReplied || sendIfAny(retained.takeOther()) > 0) {
            return true;
        }
        // An alarm may be among the events that are still being read from the disk.
        boolean mayTrend = !isEarly && !queue.wantsReadAhead();
        if (mayTrend && trendShareBytes > 0) {
            int bytes = sendTrend(nowNanos);
            trendShareBytes = bytes == 0 ? 0 : trendShareBytes - bytes;
            if (bytes > 0) {
                return true;
            }
        }
        if (event.isPresent() || !dueSensors.isEmpty()) {
            boolean isEventsTurn = event.isPresent() && (eventsShareBytes > 0 || dueSensors.isEmpty());
            trendShareBytes += (isEventsTurn ? sendEvent(event.get()) : sendReadings()) / 2;
            return true;
        }
        return (mayTrend && sendTrend(nowNanos) > 0) || sendReply();
    }

    private int sendEvent(Entry event) throws BrokerException {
        if (!queue.send(event)) {
            return 0;
        }
        Entry dated = shared.clock.redated(event);
        int bytes = window.send(new Outgoing(
                topic + "/" + dated.subtopic, Payloads.toSend(dated), false, () -> queue.acknowledge(event)));
        eventsShareBytes = Math.max(0, eventsShareBytes - bytes);
        return bytes;
    }

    private int sendReadings() throws BrokerException {
        String sensor = dueSensors.iterator().next();
        dueSensors.remove(sensor);
        if (settings.readings.isNone() || !shared.sources.sensorNames().contains(sensor)) {
            return 0;
        }
        boolean isSimulated = shared.classifier.isSimulated(sensor).orElse(false);
        List<Reading> readings = shared.sources.read(sensor);
        readings.removeIf(reading -> !settings.readings.allows(reading.spec().name()));
        String payload = shared.payloads.readings(roundSeq, Instant.now(), sensor, isSimulated, readings);
        eventsShareBytes = window.send(new Outgoing(topic + readingsOf(sensor), payload, false));
        return eventsShareBytes;
    }

    private int sendTrend(long nowNanos) throws BrokerException {
        Interval next = shared.trends.take(nowNanos - noTrendBacklogNanos >= OVERTAKING_NANOS);
        return next == null
                ? 0
                : window.send(new Outgoing(
                        topic + "/" + Payloads.level(next.sensor()) + "/trend",
                        shared.payloads.trend(next, settings.trendReadings),
                        false,
                        () -> shared.trends.acknowledge(next)));
    }

    private boolean sendReply() throws BrokerException {
        String reply = shared.commands.pollReply();
        return reply != null && window.send(new Outgoing(topic + Protocol.REPLY_TOPIC, reply, false)) > 0;
    }

    private int sendIfAny(@Nullable Outgoing message) throws BrokerException {
        return message == null ? 0 : window.send(message);
    }

    /** Readings taken now would show a dead sensor for a whole interval, and its stored alarms are not taken up yet. */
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
}
