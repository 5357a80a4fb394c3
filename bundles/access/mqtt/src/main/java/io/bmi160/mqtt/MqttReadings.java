package io.bmi160.mqtt;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.mqtt.trend.Trends;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The state of all configurations together. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class MqttReadings implements ReadingSource {

    private static final ReadingSpec CONNECTED = ReadingSpec.flag("mqtt.connected", "Whether the broker is connected");
    private static final ReadingSpec PROBLEM =
            ReadingSpec.text("mqtt.problem", "What is wrong with the connection or the queue");
    private static final ReadingSpec QUEUED =
            ReadingSpec.measurement("mqtt.queued", "", "Events that the broker has not acknowledged yet");
    private static final ReadingSpec DROPPED = ReadingSpec.counter("mqtt.dropped", "Events that were given up");
    private static final ReadingSpec TREND_QUEUED = ReadingSpec.measurement(
            "mqtt.trend.queued", "", "Intervals of this sensor's trend that the broker has not acknowledged yet");
    private static final ReadingSpec TREND_LOST =
            ReadingSpec.counter("mqtt.trend.lost", "Intervals of this sensor's trend that were counted as lost");

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<MqttComponent> components = new CopyOnWriteArrayList<>();

    @Override
    public String factoryPid() {
        return MqttSettings.PID;
    }

    @Override
    public List<ReadingSpec> specs() {
        return Arrays.asList(CONNECTED, PROBLEM, QUEUED, DROPPED, TREND_QUEUED, TREND_LOST);
    }

    @Override
    public List<Reading> read(String sensor) {
        List<Health> parts = components.stream().map(part -> part.shared.health).collect(Collectors.toList());
        if (parts.isEmpty()) {
            return Collections.emptyList();
        }
        Instant now = Instant.now();
        String problems = parts.stream()
                .map(Health::problem)
                .filter(problem -> !problem.isEmpty())
                .collect(Collectors.joining(" "));
        List<Reading> readings = new ArrayList<>(Arrays.asList(
                Reading.of(CONNECTED, now, parts.stream().allMatch(Health::isConnected)),
                Reading.of(PROBLEM, now, problems),
                Reading.of(
                        QUEUED, now, parts.stream().mapToDouble(Health::queued).sum()),
                Reading.of(
                        DROPPED, now, parts.stream().mapToLong(Health::dropped).sum())));

        List<Trends> trends = components.stream()
                .map(part -> part.shared.trends)
                .filter(all -> all.has(sensor))
                .collect(Collectors.toList());
        if (!trends.isEmpty()) {
            readings.add(Reading.of(
                    TREND_QUEUED,
                    now,
                    trends.stream().mapToDouble(all -> all.queued(sensor)).sum()));
            readings.add(Reading.of(
                    TREND_LOST,
                    now,
                    trends.stream().mapToLong(all -> all.lost(sensor)).sum()));
        }
        return Collections.unmodifiableList(readings);
    }
}
