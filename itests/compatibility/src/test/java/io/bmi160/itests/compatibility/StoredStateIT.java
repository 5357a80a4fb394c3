package io.bmi160.itests.compatibility;

import static io.bmi160.itests.compatibility.Gateway.awaitValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.Vector3;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.mag.calibration.Calibration;
import io.bmi160.mag.calibration.CalibrationFormat;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

            assertThat(total.path("steps").asText()).isEqualTo(stored.remove("steps"));
            assertThat(total.path("complete").asBoolean()).isEqualTo(!stored.containsKey("damaged.copy"));
            assertThat(total.path("problem").asText())
                    .contains(Objects.toString(stored.remove("damaged.copy"), "null"));
        });
    }

    /** The datasheet's steps are 3.9 mg and 0.061 °/s. */
    @Test
    void offsets() throws Exception {
        forEach("offsets.*", (sensor, stored, file) -> {
            Bmi160 imu = gateway.runSensor(sensor, Map.of());

            requireClose(
                    latest(imu, Sample::accel),
                    axis -> (takeNumber(stored, "accel." + axis + ".counts") * 0.0039 + (axis == 'z' ? 1 : 0))
                            * GRAVITY_MPS2,
                    0.005);
            requireClose(
                    latest(imu, Sample::gyro),
                    axis -> Math.toRadians(takeNumber(stored, "gyro." + axis + ".counts") * 0.061),
                    0.0006);
        });
    }

    @Test
    void level() throws Exception {
        forEach("level.*", (sensor, stored, file) -> {
            String up = Stream.of("x", "y", "z")
                    .map(axis -> String.valueOf(takeNumber(stored, "accel." + axis + ".ug") / 1e6))
                    .collect(Collectors.joining(" "));
            Bmi160 imu = gateway.runSensor(sensor, Map.of("still.up", up));

            requireClose(latest(imu, Sample::accel), axis -> axis == 'z' ? GRAVITY_MPS2 : 0, 0.005);
        });
    }

    @Test
    void nvmWrites() throws Exception {
        forEach("nvm.*", (sensor, stored, file) -> {
            Bmi160 imu = gateway.runSensor(sensor, Map.of());

            assertThat(imu.status().features().get("commissioning"))
                    .containsEntry("nvm.writes", stored.remove("writes"));
        });
    }

    /** At rest the simulated field is 20 µT along y and 44 µT down, and a count is about 0.3 µT. */
    @Test
    void magnetometerCalibration() throws Exception {
        Map<Character, Double> earthMicrotesla = Map.of('x', 0.0, 'y', 20.0, 'z', -44.0);
        forEach("calibration.mag.*", (sensor, stored, file) -> {
            Bmi160 imu = gateway.runSensor(sensor, Map.of());
            String model = stored.remove("model");
            gateway.configure("io.bmi160.mag", Map.of("sensor", sensor, "model", model));
            Map<Character, Double> lessOffset = new HashMap<>(earthMicrotesla);
            lessOffset.replaceAll((axis, field) -> field - takeNumber(stored, "offset." + axis + ".ut"));

            requireClose(
                    latest(imu, Sample::mag),
                    row -> Stream.of('x', 'y', 'z')
                            .mapToDouble(
                                    column -> takeNumber(stored, "matrix." + row + column) * lessOffset.get(column))
                            .sum(),
                    0.3);
            // Nothing shows how good the fit was once it is stored, so these come from the part's own reader.
            Calibration opened = CalibrationFormat.open(new StateDirectory(gateway.state()), sensor)
                    .get()
                    .orElseThrow();
            assertThat(opened.fieldMicrotesla).isEqualTo(takeNumber(stored, "field.ut"));
            assertThat(opened.residualMicrotesla).isEqualTo(takeNumber(stored, "residual.ut"));
            assertThat((double) opened.coveragePercent).isEqualTo(takeNumber(stored, "coverage.percent"));
        });
    }

    @Test
    void vibrationHoursAndVerdict() throws Exception {
        forEach("vibration.*", (sensor, stored, file) -> {
            JsonNode status = vibrationStatus(sensor);

            assertThat(status.path("run_hours").asDouble())
                    .isCloseTo(takeNumber(stored, "run.ms") / 3.6e6, within(1e-6));
            assertThat(status.path("standing").asText()).isEqualTo(stored.remove("standing"));
            assertThat(gateway.run("readings --sensor " + sensor)
                            .path("readings")
                            .path("vibration.storage.problem")
                            .asText())
                    .matches(stored.containsKey("damaged.copy") ? ".*" + stored.remove("damaged.copy") + ".*" : "");
            if (!stored.isEmpty()) {
                // How the machine ran is in no output, but is written again from what the monitor has read.
                gateway.reconfigure(
                        "io.bmi160.simulator", Map.of("sensor", sensor, "scene", "machine", "time", "virtual"));
                gateway.run("vibration --seconds 7 --sensor " + sensor);
                Map<String, String> rewritten =
                        Stored.values(gateway.state().resolve("simulated").resolve(file.getFileName()));
                assertThat(takeNumber(rewritten, "run.ms")).isGreaterThan(takeNumber(Stored.values(file), "run.ms"));
                stored.entrySet().removeAll(rewritten.entrySet());
            }
        });
    }

    @Test
    void vibrationBaseline() throws Exception {
        forEach("vibration-baseline.*", (sensor, stored, file) -> {
            JsonNode baseline = vibrationStatus(sensor).path("baseline");

            assertThat(stored).isNotEmpty().allSatisfy((key, value) -> {
                JsonNode shown = baseline.path(key.replace('.', '_'));
                if (shown.isTextual()) {
                    assertThat(shown.asText()).as(key).isEqualTo(value);
                } else {
                    assertThat(shown.asDouble(Double.NaN)).as(key).isCloseTo(Double.parseDouble(value), within(1e-4));
                }
            });
            stored.clear();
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
            assertThat(stored).isNotEmpty().allSatisfy((key, value) -> {
                Object detail = listed.get(0).details().get(key);
                assertThat(detail instanceof Double ? detail : Objects.toString(detail, ""))
                        .as(key)
                        .isEqualTo(detail instanceof Double ? Double.valueOf(value) : value);
            });
            stored.clear();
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
                    .contains(String.format("%s-%06d-", sensor, Long.parseLong(stored.remove("number")) + 1));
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
            stored.clear();
        });
    }

    @Test
    void mqttQueueAndGatewayId() throws Exception {
        forEach("mqtt.gateway.properties", (ignored, stored, file) -> {
            Path queue = file.resolveSibling("mqtt/default/events.log");
            Stored.restore(queue, gateway.state());
            String prefix = "bmi160/" + stored.remove("id") + "/";
            // An id that names its hardware is rightly replaced on the machine that runs this test.
            assertThat(stored.remove("hardware")).isEmpty();
            // An event's line is "CRC E seq subtopic payload", and a mark's "CRC M oldest-seq next-seq waiting
            // dropped".
            List<String[]> lines = Files.readAllLines(queue).stream()
                    .map(line -> line.split(" ", 5))
                    .toList();
            String[] mark = String.join(" ", lines.get(lines.size() - 1)).split(" ", -1);
            List<Broker.Message> waiting = lines.stream()
                    .filter(line -> line[1].equals("E") && Long.parseLong(line[2]) >= Long.parseLong(mark[2]))
                    .map(line -> new Broker.Message(prefix + line[3], line[4], 1, false))
                    .toList();

            try (Broker broker = new Broker()) {
                gateway.configure("io.bmi160.mqtt", Map.of("url", broker.url()));
                Broker.Message status = broker.take();
                assertThat(status.topic()).isEqualTo(prefix + "status");
                JsonNode counts = new ObjectMapper().readTree(status.payload());
                assertThat(counts.path("queued").asText()).isEqualTo(mark[4]);
                assertThat(counts.path("dropped").asText()).isEqualTo(mark[5]);
                assertThat(waiting)
                        .isNotEmpty()
                        .allSatisfy(event -> assertThat(nextEvent(broker)).isEqualTo(event));

                gateway.runSensor("late", Map.of());
                gateway.service(EventPublisher.class, "(sensor=late)").publish("knock", 0, 0, Map.of());
                assertThat(Outputs.parse(nextEvent(broker).payload())
                                .path("seq")
                                .asText())
                        .isEqualTo(mark[3]);
            }
        });
    }

    private interface Check {
        void run(String owner, Map<String, String> stored, Path file) throws Exception;
    }

    /** Runs a check on each file of a kind, alone in the state directory. It removes each value that it has looked for. */
    private void forEach(String glob, Check check) throws Exception {
        for (Path file : Stored.files("state/" + glob)) {
            Stored.restore(file, gateway.state());
            Map<String, String> stored = Stored.values(file);
            check.run(Stored.owner(file), stored, file);
            assertThat(stored).as("values of %s that no test looks for", file).isEmpty();
            gateway.clear();
        }
    }

    private static Broker.Message nextEvent(Broker broker) throws IOException {
        Broker.Message message = broker.take();
        return message.topic().contains("/events/") ? message : nextEvent(broker);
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

    private static double takeNumber(Map<String, String> stored, String key) {
        return Double.parseDouble(stored.remove(key));
    }
}
