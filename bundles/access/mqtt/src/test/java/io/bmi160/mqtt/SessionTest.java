package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.kit.result.Sources;
import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Link;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.support.config.CheckedConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What crosses a link of a given speed, in virtual time. */
class SessionTest implements Link {
    private static final int CAPACITY = 2000;
    private static final int READINGS_CHARS = 3000;

    private final MqttSettings settings = new CheckedConfig<>(Map.of("topic", "p"), MqttSettings::new).settings();
    private final List<Message> messages = new ArrayList<>();
    private PublisherContext shared;
    private EventQueue queue;
    private Session session;
    private double bytesPerSecond = 1200;
    private double delaySeconds;
    private double seconds;
    private double busyUntilSeconds;

    private record Message(String topic, String payload, double arrivalSeconds, CompletableFuture<Boolean> arrived) {}

    @BeforeEach
    void open(@TempDir Path state) throws IOException {
        restart();
        queue = new EventQueue(state, CAPACITY, shared.classifier::urgencyOf, 0);
        shared.health.use(queue);
    }

    @AfterEach
    void close() {
        queue.close();
    }

    @Override
    public Future<?> publish(String topic, String payload, boolean retained) {
        busyUntilSeconds = Math.max(seconds, busyUntilSeconds) + (topic.length() + payload.length()) / bytesPerSecond;
        messages.add(new Message(topic, payload, busyUntilSeconds + delaySeconds, new CompletableFuture<>()));
        return messages.get(messages.size() - 1).arrived;
    }

    @Override
    public void check() {}

    private void restart() {
        shared = new PublisherContext(() -> Optional.of(settings), new Sources());
        shared.sources.events.add(Parts.routine("step"));
        shared.sources.readings.add(Parts.readings(READINGS_CHARS));
    }

    private void addSensors(int count) {
        for (int i = 0; i < count; i++) {
            shared.sources.sensors.add(Parts.sensor("imu" + i, false));
        }
    }

    private void raise(String type, int count) {
        for (int i = 0; i < count; i++) {
            shared.inbox.put(new OutgoingEvent("imu0", type, Instant.now(), System.nanoTime(), 0, Map.of()));
        }
        queue.add(0, shared.inbox.takeAllBut(Set.of()), CAPACITY, 0);
    }

    private void run(double forSeconds) throws BrokerException {
        if (session == null) {
            session = new Session(shared, this, queue, null, new Gateway("id", "host"), settings);
        }
        for (double end = seconds + forSeconds; seconds < end; seconds += 0.05) {
            messages.stream()
                    .filter(sent -> sent.arrivalSeconds <= seconds)
                    .forEach(sent -> sent.arrived.complete(true));
            session.step(shared.startNanos + Math.round(seconds * 1e9));
            queue.readAhead();
        }
    }

    private List<Message> arrived(String topicPattern) {
        return messages.stream()
                .filter(sent -> sent.arrived.isDone() && sent.topic.matches(topicPattern))
                .toList();
    }

    private String retainedStatus() {
        List<Message> statuses = arrived("p/status");
        return statuses.get(statuses.size() - 1).payload;
    }

    @Test
    void onALinkThatReadingsFillAnAlarmWaitsOnlyForWhatIsOnItsWay() throws BrokerException {
        addSensors(6);
        run(60);
        raise("step", 200);
        raise("knock", 200);
        run(1);
        double raisedSeconds = seconds;
        raise("tilt.condition", 1);
        run(10);

        double longestSeconds = (SendWindow.NARROWEST_BYTES + READINGS_CHARS + 500) / bytesPerSecond;
        assertThat(arrived(".*/tilt.condition").get(0).arrivalSeconds - raisedSeconds)
                .isLessThan(longestSeconds);
        assertThat(arrived(".*/step")).isEmpty();
    }

    @Test
    void onSuchALinkEverySensorAndEveryStepHasItsTurnAndTheProblemIsTold() throws BrokerException {
        addSensors(6);
        raise("step", 100);
        run(120);

        assertThat(arrived(".*/step")).hasSize(100);
        for (String sensor : shared.sources.sensorNames()) {
            assertThat(arrived("p/" + sensor + "/readings")).hasSizeGreaterThan(4);
        }
        assertThat(shared.health.problem()).contains("too slow", "interval.s");
        assertThat(retainedStatus()).contains("too slow");

        bytesPerSecond = 100_000;
        run(15);
        assertThat(shared.health.trouble()).isEmpty();
        assertThat(retainedStatus()).contains("\"problem\":null");
    }

    @Test
    void aLinkThatIsFastButLongCarriesTheReadingsOfManySensors() throws BrokerException {
        bytesPerSecond = 1_000_000;
        delaySeconds = 0.6;
        addSensors(64);
        run(30);
        assertThat(arrived(".*/readings")).hasSize(3 * 64);
    }

    @Test
    void aBacklogThatShrinksIsNoProblemAndTheStatusFollowsIt() throws BrokerException {
        addSensors(1);
        raise("step", 400);
        raise("tilt.condition", 1);
        run(90);

        assertThat(arrived(".*/events/.*").get(0).topic).endsWith("tilt.condition");
        assertThat(arrived("p/status")).allMatch(status -> status.payload.contains("\"problem\":null"));
        assertThat(arrived("p/status")).hasSizeBetween(4, 11);
        assertThat(arrived("p/status").get(0).payload).contains("\"queued\":401");
        assertThat(retainedStatus()).contains("\"queued\":0");
    }

    @Test
    void aBacklogOfEventsThatGrowsIsAProblem() throws BrokerException {
        addSensors(1);
        for (int second = 0; second < 20; second++) {
            raise("step", 20);
            run(1);
        }
        assertThat(shared.health.problem()).contains("ignored.events");
    }

    @Test
    void aFewEventsKeepTheirOrderAndThoseThatPassThroughCostNoStatus() throws BrokerException {
        bytesPerSecond = 100_000;
        addSensors(1);
        raise("step", 3);
        raise("tilt.condition", 1);
        run(2);
        assertThat(arrived(".*/events/.*").get(3).topic).endsWith("tilt.condition");
        assertThat(retainedStatus()).contains("\"queued\":0");

        for (int i = 0; i < 10; i++) {
            raise("step", 1);
            run(3);
        }
        assertThat(arrived("p/status")).hasSize(2);
    }

    private void queueSimulatedAlarmAndRestart() {
        shared.sources.sensors.add(Parts.sensor("imu0", true));
        raise("tilt.condition", 1);
        restart();
    }

    @Test
    void aSimulatedSensorsEventIsNotSentForARealOneOfItsName() throws BrokerException {
        queueSimulatedAlarmAndRestart();
        run(20);
        addSensors(1);
        raise("step", 1);
        run(10);

        assertThat(arrived(".*/events/.*")).extracting(Message::topic).containsExactly("p/imu0/events/step");
        assertThat(retainedStatus()).contains("\"queued\":0,\"dropped\":1");
        assertThat(queue.takeWhyDropped().orElseThrow()).contains("simulated imu0");
    }

    @Test
    void itWaitsForItsOwnSensorAndIsMarked() throws BrokerException {
        queueSimulatedAlarmAndRestart();
        run(20);
        assertThat(arrived(".*/events/.*")).isEmpty();
        assertThat(shared.health.trouble()).isEmpty();

        shared.sources.sensors.add(Parts.sensor("imu0", true));
        run(2);
        assertThat(arrived(".*/events/.*").get(0).payload).contains("\"simulated\":true");
    }

    @Test
    void itIsCountedIfNoSensorOfItsNameComes() throws BrokerException {
        queueSimulatedAlarmAndRestart();
        run(EventOrder.SENSOR_TIMEOUT_NANOS / 1e9 + 2);
        assertThat(arrived(".*/events/.*")).isEmpty();
        assertThat(retainedStatus()).contains("\"queued\":0,\"dropped\":1");
    }
}
