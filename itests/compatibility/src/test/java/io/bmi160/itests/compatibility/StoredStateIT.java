package io.bmi160.itests.compatibility;

import static io.bmi160.itests.compatibility.Gateway.awaitValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.Vector3;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.kura.security.tamper.detection.TamperDetectionService;
import org.eclipse.kura.security.tamper.detection.TamperStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A part starts afresh when it cannot use its file, so each test looks for the file's values in what the part then does. */
class StoredStateIT {
    private static final double GRAVITY_MPS2 = 9.80665;

    @RegisterExtension
    final Gateway gateway = new Gateway();

    @Test
    void stepTotals() throws Exception {
        forEach("steps.*", (sensor, stored, file) -> {
            gateway.runSensor(sensor, Map.of());
            gateway.configure("io.bmi160.steps", Map.of("sensor", sensor));

            JsonNode total = gateway.run("steps --sensor " + sensor);

            assertThat(total.path("steps").asText()).isEqualTo(stored.get("steps"));
            assertThat(total.path("complete").asBoolean()).isEqualTo(!stored.containsKey("damaged.copy"));
            assertThat(total.path("problem").asText()).contains(stored.getOrDefault("damaged.copy", "null"));
        });
    }

    /** The datasheet's steps are 3.9 mg and 0.061 °/s. */
    @Test
    void offsets() throws Exception {
        forEach("offsets.*", (sensor, stored, file) -> {
            Bmi160 imu = gateway.runSensor(sensor, Map.of());

            requireClose(
                    latest(imu, Sample::accel),
                    axis -> (number(stored, "accel." + axis + ".counts") * 0.0039 + (axis == 'z' ? 1 : 0))
                            * GRAVITY_MPS2,
                    0.005);
            requireClose(
                    latest(imu, Sample::gyro),
                    axis -> Math.toRadians(number(stored, "gyro." + axis + ".counts") * 0.061),
                    0.0006);
        });
    }

    @Test
    void level() throws Exception {
        forEach("level.*", (sensor, stored, file) -> {
            String up = Stream.of("x", "y", "z")
                    .map(axis -> String.valueOf(number(stored, "accel." + axis + ".ug") / 1e6))
                    .collect(Collectors.joining(" "));
            Bmi160 imu = gateway.runSensor(sensor, Map.of("still.up", up));

            requireClose(latest(imu, Sample::accel), axis -> axis == 'z' ? GRAVITY_MPS2 : 0, 0.005);
        });
    }

    @Test
    void nvmWrites() throws Exception {
        forEach("nvm.*", (sensor, stored, file) -> {
            Bmi160 imu = gateway.runSensor(sensor, Map.of());

            assertThat(imu.status().features().get("commissioning")).containsEntry("nvm.writes", stored.get("writes"));
        });
    }

    /** At rest the simulated field is 20 µT along y and 44 µT down, and a count is about 0.3 µT. */
    @Test
    void magnetometerCalibration() throws Exception {
        Map<Character, Double> earthMicrotesla = Map.of('x', 0.0, 'y', 20.0, 'z', -44.0);
        forEach("calibration.mag.*", (sensor, stored, file) -> {
            Bmi160 imu = gateway.runSensor(sensor, Map.of());
            gateway.configure("io.bmi160.mag", Map.of("sensor", sensor, "model", stored.get("model")));

            requireClose(
                    latest(imu, Sample::mag),
                    row -> Stream.of('x', 'y', 'z')
                            .mapToDouble(column -> number(stored, "matrix." + row + column)
                                    * (earthMicrotesla.get(column) - number(stored, "offset." + column + ".ut")))
                            .sum(),
                    0.3);
        });
    }

    @Test
    void vibrationHoursAndVerdict() throws Exception {
        forEach("vibration.*", (sensor, stored, file) -> {
            JsonNode status = vibrationStatus(sensor);

            assertThat(status.path("run_hours").asDouble()).isCloseTo(number(stored, "run.ms") / 3.6e6, within(1e-6));
            assertThat(status.path("standing").asText()).isEqualTo(stored.get("standing"));
            assertThat(gateway.run("readings --sensor " + sensor)
                            .path("readings")
                            .path("vibration.storage.problem")
                            .asText())
                    .matches(stored.containsKey("damaged.copy") ? ".*" + stored.get("damaged.copy") + ".*" : "");
        });
    }

    @Test
    void vibrationBaseline() throws Exception {
        forEach("vibration-baseline.*", (sensor, stored, file) -> {
            JsonNode baseline = vibrationStatus(sensor).path("baseline");

            assertThat(stored)
                    .isNotEmpty()
                    .allSatisfy((key, value) -> assertThat(
                                    baseline.path(key.replace('.', '_')).asDouble(Double.NaN))
                            .as(key)
                            .isCloseTo(Double.parseDouble(value), within(1e-4)));
        });
    }

    @Test
    void shockCaptures() throws Exception {
        forEach("shock/*/*Z.properties", (ignored, stored, file) -> {
            String sensor = file.getParent().getFileName().toString();
            Path recording = Path.of(file.toString().replace(".properties", ".csv"));
            Stored.restore(recording, gateway.state());
            gateway.configure("io.bmi160.shock", Map.of("sensor", sensor));

            List<StoredFile> listed = captures().files(sensor);

            assertThat(listed).hasSize(1);
            assertThat(listed.get(0).wallTime()).isEqualTo(Instant.parse(stored.remove("time")));
            stored.values().removeIf(String::isEmpty);
            assertThat(stored).isNotEmpty().allSatisfy((key, value) -> {
                Object detail = listed.get(0).details().get(key);
                assertThat(detail instanceof Double ? detail : String.valueOf(detail))
                        .as(key)
                        .isEqualTo(detail instanceof Double ? Double.valueOf(value) : value);
            });
            try (InputStream content = captures().open(sensor, listed.get(0).name())) {
                assertThat(content).hasBinaryContent(Files.readAllBytes(recording));
            }
        });
    }

    /** No capture is restored beside it, so only the counter knows the number. */
    @Test
    void shockCounter() throws Exception {
        forEach("shock/*/counter.properties", (ignored, stored, file) -> {
            String sensor = file.getParent().getFileName().toString();
            gateway.runSensor(sensor, Map.of());
            gateway.configure("io.bmi160.shock", Map.of("sensor", sensor, "before.s", "0", "after.s", "0.1"));

            JsonNode capture = gateway.run("shock --trigger --seconds 0.2 --sensor " + sensor);

            assertThat(capture.path("file").asText())
                    .contains(String.format("%s-%06d-", sensor, Long.parseLong(stored.get("number")) + 1));
        });
    }

    @Test
    void tamperFlags() throws Exception {
        forEach("tamper.*", (detector, stored, file) -> {
            TamperStatus status = ((TamperDetectionService)
                            gateway.configure("io.bmi160.kura.tamper", Map.of("kura.service.pid", detector)))
                    .getTamperStatus();

            assertThat(String.valueOf(status.isDeviceTampered())).isEqualTo(stored.remove("tampered"));
            stored.forEach((key, value) -> assertThat(status.getProperties()
                            .get(key.equals("time.ms") ? "timestamp" : key)
                            .getValue())
                    .hasToString(value));
        });
    }

    @Test
    void mqttQueueAndGatewayId() throws Exception {
        forEach("mqtt.gateway.properties", (ignored, stored, file) -> {
            Path queue = file.resolveSibling("mqtt/default/events.log");
            Stored.restore(queue, gateway.state());
            String prefix = "bmi160/" + stored.get("id") + "/";
            // An event's line is "CRC E seq subtopic payload", and a mark's "CRC M oldest-seq next-seq waiting
            // dropped".
            List<String[]> lines = Files.readAllLines(queue).stream()
                    .map(line -> line.split(" ", 5))
                    .toList();
            String[] mark = String.join(" ", lines.get(lines.size() - 1)).split(" ", -1);
            List<Broker.Message> waiting = lines.stream()
                    .filter(line -> line[1].equals("E") && Long.parseLong(line[2]) >= Long.parseLong(mark[2]))
                    .map(line -> new Broker.Message(prefix + line[3], line[4]))
                    .toList();

            try (Broker broker = new Broker()) {
                gateway.configure("io.bmi160.mqtt", Map.of("url", "mqtt://127.0.0.1:" + broker.port()));
                Broker.Message status = broker.take();
                assertThat(status.topic()).isEqualTo(prefix + "status");
                JsonNode counts = new ObjectMapper().readTree(status.payload());
                assertThat(counts.path("queued").asText()).isEqualTo(mark[4]);
                assertThat(counts.path("dropped").asText()).isEqualTo(mark[5]);
                List<Broker.Message> events = new ArrayList<>();
                while (events.size() < waiting.size()) {
                    Optional.of(broker.take())
                            .filter(message -> message.topic().contains("/events/"))
                            .ifPresent(events::add);
                }
                assertThat(events).isNotEmpty().isEqualTo(waiting);
            }
        });
    }

    private interface Check {
        void run(String owner, Map<String, String> stored, Path file) throws Exception;
    }

    /** Runs a check on each file of a kind, alone in the state directory. */
    private void forEach(String glob, Check check) throws Exception {
        for (Path file : Stored.files("state/" + glob)) {
            Stored.restore(file, gateway.state());
            check.run(Stored.owner(file), Stored.values(file), file);
            gateway.clear();
        }
    }

    private JsonNode vibrationStatus(String sensor) throws IOException {
        gateway.runSensor(sensor, Map.of());
        gateway.configure("io.bmi160.vibration", Map.of("sensor", sensor));
        return gateway.run("vibration --status --sensor " + sensor);
    }

    private FileSource captures() throws Exception {
        return gateway.services(FileSource.class, null).stream()
                .filter(source -> source.factoryPid().equals("io.bmi160.shock"))
                .findAny()
                .orElseThrow();
    }

    private static Vector3 latest(Bmi160 imu, Function<Sample, Optional<Vector3>> stream) {
        return awaitValue(() -> imu.latest().flatMap(stream), Optional::isPresent)
                .orElseThrow();
    }

    private static void requireClose(Vector3 actual, ToDoubleFunction<Character> expected, double tolerance) {
        assertThat(new double[] {actual.x(), actual.y(), actual.z()})
                .containsExactly(Stream.of('x', 'y', 'z').mapToDouble(expected).toArray(), within(tolerance));
    }

    private static double number(Map<String, String> stored, String key) {
        return Double.parseDouble(stored.get(key));
    }
}
