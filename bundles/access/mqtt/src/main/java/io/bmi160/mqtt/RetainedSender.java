package io.bmi160.mqtt;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.mqtt.retained.RetainedTopics;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings what the broker retains up to date. A new connection sends all of it, since the broker may have lost it. For one thread. */
final class RetainedSender {
    private final PublisherContext shared;
    private final @Nullable RetainedTopics topics;
    private final String alarmsTopic;
    private final Map<String, String> sentByTopic = new HashMap<>();
    private @Nullable Map<String, String> completed;
    private @Nullable List<Alarm> sentAlarms;
    private long alarmsNanos;

    /** Without {@code topics} it sends nothing. */
    RetainedSender(PublisherContext shared, @Nullable RetainedTopics topics, String alarmsTopic) {
        this.shared = shared;
        this.topics = topics;
        this.alarmsTopic = alarmsTopic;
    }

    /** Returns the alarm list if it has changed. Its events tell every step, so one list a second will do until the last. */
    @Nullable
    Outgoing takeAlarms(long nowNanos, boolean isLast) {
        Alarms alarms = shared.alarms;
        boolean isPausing = !isLast && sentAlarms != null && nowNanos - alarmsNanos < StatusPacing.PAUSE_NANOS;
        if (alarms == null || topics == null || isPausing) {
            return null;
        }
        List<Alarm> list = alarms.list();
        if (list.equals(sentAlarms)) {
            return null;
        }
        sentAlarms = list;
        alarmsNanos = nowNanos;
        return new Outgoing(alarmsTopic, shared.payloads.alarms(Instant.now(), list), true);
    }

    /** Returns the next discovery message or removal. */
    @Nullable
    Outgoing takeOther() {
        RetainedTopics current = topics;
        if (current == null || current.messages().equals(completed)) {
            return null;
        }
        Map<String, String> wanted = current.messages();
        sentByTopic.keySet().retainAll(wanted.keySet());
        for (Map.Entry<String, String> message : wanted.entrySet()) {
            String topic = message.getKey();
            String payload = message.getValue();
            if (payload.equals(sentByTopic.put(topic, payload))) {
                continue;
            }
            if (!payload.isEmpty()) {
                return new Outgoing(topic, payload, true);
            }
            sentAlarms = topic.equals(alarmsTopic) ? null : sentAlarms;
            current.clearing(topic);
            return new Outgoing(topic, payload, true, () -> current.cleared(topic));
        }
        completed = wanted;
        return null;
    }
}
