package io.bmi160.mqtt;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.mqtt.command.Protocol;
import io.bmi160.mqtt.retained.HomeAssistant;
import io.bmi160.mqtt.retained.RetainedTopics;
import io.bmi160.support.state.StateDirectory;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out what one broker should retain under one prefix, besides the status. For the queue's thread. */
final class RetainedFeed {
    private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(5);

    final RetainedTopics topics;

    private final PublisherContext shared;
    private final Gateway gateway;
    private @Nullable MqttSettings used;
    private long updatedNanos;

    RetainedFeed(PublisherContext shared, MqttSettings settings, StateDirectory folder, Gateway gateway) {
        this.shared = shared;
        this.gateway = gateway;
        topics = new RetainedTopics(folder, String.valueOf(settings.access.address));
    }

    void update(MqttSettings settings, long nowNanos) {
        boolean isStarting = nowNanos - shared.startNanos < SensorWatch.TIMEOUT_NANOS;
        if (!settings.access.retains
                || (settings.equals(used) && !isStarting && nowNanos - updatedNanos < PERIOD_NANOS)) {
            return;
        }
        used = settings;
        updatedNanos = nowNanos;
        String prefix = settings.topic(gateway);
        Map<String, String> discovery = new TreeMap<>();
        if (settings.announcesToHomeAssistant) {
            shared.sources.sensorNames().forEach(sensor -> discovery.putAll(discovery(settings, prefix, sensor)));
        }
        topics.update(
                discovery,
                shared.alarms == null ? Collections.emptySet() : Collections.singleton(prefix + Session.ALARMS),
                topic -> !settings.announcesToHomeAssistant && topic.endsWith("/config"),
                nowNanos);
    }

    private Map<String, String> discovery(MqttSettings settings, String prefix, String sensor) {
        HomeAssistant device = new HomeAssistant(gateway.id, gateway.host, sensor, prefix + Protocol.STATUS_TOPIC);
        List<ReadingSpec> specs =
                shared.sources.read(sensor).stream().map(Reading::spec).collect(Collectors.toList());
        for (ReadingSpec spec : specs) {
            if (settings.readings.isAll() ? spec.headline().isPresent() : settings.readings.allows(spec.name())) {
                device.addReading(spec, prefix + Session.readingsOf(sensor));
            }
        }
        if (shared.alarms != null) {
            device.addAlarms(specs, prefix + Session.ALARMS);
        }
        return device.payloadByTopic();
    }
}
