package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The alarm list and Home Assistant's discovery, as a late subscriber gets them. */
class RetainedTest {
    private static final String NODE = "/bmi160_0123456789ab_imu0/";
    private static final String VELOCITY = "homeassistant/sensor" + NODE + "vibration_velocity_rms_mmps/config";
    private static final Map<String, String> DISCOVERY = Map.of("home.assistant", "true");
    private static final Alarm ALARM = Alarm.of("imu0", "vibration", Alarm.Level.ALARM, Instant.now(), "It shakes.")
            .withEvidence(List.of("waveform.csv"));

    /** From the schemas of Home Assistant's MQTT entities, of its sensor and of its binary sensor. */
    private static final Set<String> COMMON_KEYS = Set.of(
            "name",
            "state_topic",
            "value_template",
            "unique_id",
            "device",
            "origin",
            "device_class",
            "availability_topic",
            "availability_template",
            "json_attributes_topic",
            "json_attributes_template");

    private static final Map<String, Set<String>> OWN_KEYS = Map.of(
            "sensor", Set.of("state_class", "unit_of_measurement", "suggested_display_precision"),
            "binary_sensor", Set.of("payload_on", "payload_off"));

    @TempDir
    Path state;

    private final VirtualBroker broker = new VirtualBroker();
    private final Map<String, Object> alarms = new HashMap<>(Map.of("list", List.of()));
    private VirtualPublisher publisher;
    private double seconds;

    @AfterEach
    void stop() {
        publisher.close();
    }

    private void restart(Map<String, String> keys, String... sensors) throws Exception {
        if (publisher != null) {
            publisher.kill();
        }
        publisher = new VirtualPublisher(state, broker, keys, seconds);
        publisher.shared.alarms = Parts.stub(Alarms.class, alarms);
        for (String sensor : sensors) {
            publisher.shared.sources.sensors.add(Parts.sensor(sensor, false));
        }
        Instant now = Instant.now();
        List<Reading> readings = List.of(
                Reading.of(
                        ReadingSpec.measurement("vibration.velocity.rms.mmps", "mm/s", "")
                                .asHeadline("Vibration"),
                        now,
                        2.5),
                Reading.of(ReadingSpec.measurement("temperature.c", "°C", "").asHeadline("Chip temp."), now, 21.0),
                Reading.of(ReadingSpec.text("vibration.condition", "").asHeadline("Machine"), now, "OK"),
                Reading.of(ReadingSpec.counter("shock.captures", "").asHeadline("Shocks"), now, 3L),
                Reading.of(ReadingSpec.flag("running", ""), now, true),
                Reading.missing(ReadingSpec.measurement("gyro.x.radps", "rad/s", ""), now, "It is off."));
        publisher.shared.sources.readings.add(Parts.stub(ReadingSource.class, Map.of("read", readings)));
        publisher.setConnected(true);
    }

    private void run(double forSeconds) throws Exception {
        for (double end = seconds + forSeconds; seconds < end; seconds += 0.25) {
            publisher.step(seconds);
        }
    }

    private List<String> entities() {
        return broker.retained.keySet().stream()
                .filter(topic -> topic.startsWith("homeassistant/"))
                .map(topic -> topic.split("/")[3])
                .toList();
    }

    @Test
    void theListIsSentAtEachChangeAndConnectionAndNamesTheEvidence() throws Exception {
        restart(Map.of(), "imu0");
        run(30);
        assertThat(broker.on("p/alarms")).hasSize(1);
        assertThat(broker.retained.get("p/alarms").get("alarms")).isEmpty();

        publisher.setConnected(false);
        alarms.put("list", List.of(ALARM));
        publisher.setConnected(true);
        run(2);
        JsonNode listed = broker.retained.get("p/alarms").at("/alarms/0");
        assertThat(listed.toString())
                .contains("\"active\":true,\"acknowledged\":false", "\"evidence\":[\"waveform.csv\"]");

        alarms.put("list", List.of(ALARM.withAcknowledged(true)));
        run(2);
        broker.retained.clear();
        publisher.setConnected(false);
        publisher.setConnected(true);
        run(2);
        assertThat(broker.retained.get("p/alarms").at("/alarms/0/acknowledged").asBoolean())
                .isTrue();
        assertThat(entities()).isEmpty();
    }

    @Test
    void aRestartDoesNotEmptyTheListBeforeTheSensorIsThere() throws Exception {
        restart(Map.of());
        run(3);
        alarms.put("list", List.of(ALARM));
        publisher.shared.sources.sensors.add(Parts.sensor("imu0", false));
        run(3);

        assertThat(broker.on("p/alarms"))
                .singleElement()
                .matches(list -> list.get("alarms").size() == 1);
    }

    @Test
    void theListOfAnEarlierPrefixOrOfARemovedPartIsCleared() throws Exception {
        restart(Map.of(), "imu0");
        run(2);
        restart(Map.of("topic", "q"), "imu0");
        run(70);
        assertThat(broker.retained).containsKey("q/alarms").doesNotContainKey("p/alarms");

        publisher.shared.alarms = null;
        run(75);
        assertThat(broker.retained).doesNotContainKey("q/alarms");
    }

    @Test
    void discoveryKeepsToHomeAssistantsSchema() throws Exception {
        restart(DISCOVERY, "imu0", "a.b", "a_b");
        run(20);

        assertThat(entities()).hasSize(3 * 8);
        assertThat(broker.on("homeassistant/.*"))
                .extracting(entity -> entity.get("unique_id"))
                .hasSize(3 * 8)
                .doesNotHaveDuplicates();
        broker.retained.forEach((topic, entity) -> {
            if (topic.startsWith("homeassistant/")) {
                assertThat(topic).matches("homeassistant/(binary_)?sensor/[a-zA-Z0-9_-]+/[a-zA-Z0-9_-]+/config");
                assertThat(entity.fieldNames())
                        .toIterable()
                        .allMatch(key -> COMMON_KEYS.contains(key)
                                || OWN_KEYS.get(topic.split("/")[1]).contains(key));
                assertThat(entity.get("device").fieldNames())
                        .toIterable()
                        .containsExactly("identifiers", "name", "manufacturer", "model");
                assertThat(broker.on(entity.get("state_topic").asText())).isNotEmpty();
                assertThat(broker.retained
                                .get(entity.get("availability_topic").asText())
                                .get("status")
                                .asText())
                        .isEqualTo("online");
            }
        });
        assertThat(broker.retained.get(VELOCITY).get("unit_of_measurement").asText())
                .isEqualTo("mm/s");
        assertThat(broker.retained
                        .get("homeassistant/sensor" + NODE + "temperature_c/config")
                        .toString())
                .contains("\"device_class\":\"temperature\"", "°C");
        assertThat(broker.retained
                        .get("homeassistant/sensor" + NODE + "vibration_condition/config")
                        .has("state_class"))
                .as("a text with a state class is refused")
                .isFalse();
        assertThat(broker.retained
                        .get("homeassistant/binary_sensor" + NODE + "alarm-vibration/config")
                        .toString())
                .contains("\"device_class\":\"problem\"", "\"state_topic\":\"p/alarms\"");
    }

    @Test
    void chosenReadingsAreTheMessageAndTheEntities() throws Exception {
        restart(Map.of("home.assistant", "true", "readings", "running, gyro.*"), "imu0");
        run(2);
        assertThat(broker.on("p/imu0/readings").get(0).toString())
                .endsWith(
                        "\"readings\":{\"gyro.x.radps\":null,\"running\":true},\"problems\":{\"gyro.x.radps\":\"It is off.\"},\"measured_s\":{}}");
        assertThat(entities()).filteredOn(name -> !name.startsWith("alarm-")).containsOnly("running", "gyro_x_radps");

        publisher.configure(Map.of("readings", "none"));
        run(70);
        assertThat(broker.on("p/imu0/readings")).hasSize(1);
        assertThat(entities()).containsOnly("alarm-configuration", "alarm-sensor", "alarm-shock", "alarm-vibration");
    }

    @Test
    void aSensorThatStartsLateStaysAndOneThatIsGoneIsRemoved() throws Exception {
        restart(DISCOVERY, "imu0", "imu1");
        run(5);
        restart(DISCOVERY);
        run(40);
        assertThat(entities()).hasSize(2 * 8);

        publisher.shared.sources.sensors.add(Parts.sensor("imu0", false));
        run(30);
        assertThat(entities()).hasSize(8);
        assertThat(broker.retained).containsKey(VELOCITY);
    }

    @Test
    void turningItOffRemovesEverythingOnceEvenAcrossAnOutageAndARestart() throws Exception {
        restart(DISCOVERY, "imu0");
        run(5);
        publisher.setConnected(false);
        publisher.configure(Map.of("home.assistant", "false"));
        run(10);
        restart(Map.of(), "imu0");
        run(15);
        assertThat(entities()).isEmpty();

        restart(Map.of(), "imu0");
        run(70);
        assertThat(broker.on(VELOCITY)).hasSize(2);
    }

    @Test
    void aRemovalThatTheBrokerNeverAcknowledgesIsGivenUp() throws Exception {
        Files.copy(Path.of("src/test/resources/stored/retained.properties"), state.resolve("retained.properties"));
        broker.acknowledges = false;
        restart(Map.of(), "imu0");
        for (int connection = 0; connection < 6; connection++) {
            publisher.setConnected(true);
            run(1);
            publisher.setConnected(false);
            run(10);
        }

        assertThat(broker.on(VELOCITY)).hasSize(3).allMatch(JsonNode::isMissingNode);
    }
}
