package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reaches a subscriber, through outages and kills. */
class DeliveryIT {
    private static final String EVENTS = "site/imu0/events/.*";
    private static final String ALARM = "\"condition\":\"ALARM\"";

    @TempDir
    Path folder;

    private Mosquitto broker;
    private Gateway gateway;

    @BeforeEach
    void startBroker() throws Exception {
        broker = new Mosquitto(folder);
        gateway = Mosquitto.gatewayIn(folder);
    }

    @AfterEach
    void stopBroker() {
        broker.close();
    }

    private void publishPlainly(String more) throws Exception {
        gateway.configure(
                "mqtt-imu0", "url = mqtt://127.0.0.1:" + broker.plainPort, Mosquitto.LOGIN, "topic = site", more);
    }

    /** 5 m/s² are 3.5 RMS, far above the threshold. */
    private void shake() throws Exception {
        gateway.configure("simulator-imu0", "scene = machine", "machine.amplitude.mps2 = 5");
        gateway.configure("vibration-imu0", "window.s = 1", "alarm.accel.mps2 = 1", "hold.s = 0", "start.quiet.s = 0");
    }

    private List<String> statuses(String topic) throws Exception {
        return broker.received(topic).stream()
                .map(status -> status.get("status").asText() + " "
                        + status.get("reason").asText())
                .toList();
    }

    private String queueFile() throws Exception {
        Path file = gateway.state.resolve("mqtt/default/events.log");
        return Files.exists(file) ? Files.readString(file) : "";
    }

    private static long mqttLogLines(Run run) throws Exception {
        return run.err().lines().filter(line -> line.contains("mqtt:")).count();
    }

    private List<JsonNode> alarms() throws Exception {
        return broker.received("site/imu0/events/vibration.condition").stream()
                .filter(event -> event.at("/details/condition").asText().equals("ALARM"))
                .toList();
    }

    @Test
    void aUrlGivesReadingsAndEditsApplyLive() throws Exception {
        String url = "url = tcp://127.0.0.1:" + broker.plainPort;
        gateway.configure("mqtt-imu0", url, Mosquitto.LOGIN);
        try (Run run = gateway.start()) {
            String readings = "bmi160/[0-9a-f]{12}/imu0/readings";
            eventually(() -> assertThat(broker.received(readings)).isNotEmpty());
            JsonNode first = broker.received(readings).get(0);
            assertThat(first.at("/readings/accel.z.mps2").asDouble()).isCloseTo(9.81, within(1.0));
            assertThat(first.at("/readings/mqtt.connected").asBoolean()).isTrue();
            assertThat(first.get("time_s").asDouble()).isCloseTo(System.currentTimeMillis() / 1e3, within(60.0));

            assertThat(gateway.run(0, "mqtt", "--json").out()).contains("\"connected\":true");
            assertThat(gateway.run(1, "--set", "mqtt.name=default", "mqtt").output())
                    .as("a trial beside the gateway")
                    .contains("mqtt/default");
            gateway.configure("mqtt-imu0", url, Mosquitto.LOGIN, "interval.s = 0.1");
            eventually(() -> assertThat(broker.received(readings)).hasSizeGreaterThan(10));
            assertThat(broker.received(readings).stream()
                            .map(message -> message.get("seq").asLong())
                            .toList())
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(statuses("bmi160/.*/status")).containsOnly("online connected");

            publishPlainly("");
            eventually(() -> assertThat(statuses("site/status")).contains("online connected"));
            assertThat(statuses("bmi160/.*/status")).endsWith("offline stopped");
            run.stop();
        }
        eventually(() -> assertThat(statuses("site/status")).endsWith("offline stopped"));
        assertThat(broker.retained("site/status").get("reason").asText()).isEqualTo("stopped");
    }

    @Test
    void anAlarmRaisedWhileTheBrokerIsDownArrivesAfterwards() throws Exception {
        publishPlainly("");
        try (Run run = gateway.start()) {
            run.await(() -> mqttLogLines(run) == 1);
            broker.stop();
            run.await(() -> mqttLogLines(run) == 2);
            shake();
            eventually(() -> assertThat(queueFile()).contains(ALARM));
            broker.start();

            eventually(() -> assertThat(alarms()).isNotEmpty());
            assertThat(mqttLogLines(run)).as("connected, lost, connected").isEqualTo(3);
        }
        eventually(() -> assertThat(statuses("site/status")).endsWith("offline connection.lost"));
        assertThat(broker.retained("site/status").get("reason").asText()).isEqualTo("connection.lost");
    }

    @Test
    void overTlsItArrivesAlsoWhenTheGatewayWasKilledInBetween() throws Exception {
        gateway.configure(
                "mqtt-imu0",
                "url = mqtts://127.0.0.1:" + broker.tlsPort,
                Mosquitto.LOGIN,
                "topic = site",
                "tls.ca.file = ca.crt");
        shake();
        broker.stop();
        try (Run killed = gateway.start()) {
            killed.await(() -> mqttLogLines(killed) > 0);
            eventually(() -> assertThat(queueFile()).contains(ALARM));
        }
        Files.delete(gateway.file("vibration-imu0"));
        broker.start();

        gateway.run(0, "mqtt");
        eventually(() -> assertThat(alarms()).hasSize(1));
        assertThat(alarms().get(0).get("run"))
                .isNotEqualTo(broker.retained("site/status").get("run"));
    }

    @Test
    void aBrokerThatHangsCostsNoSampleAndNoAlarm() throws Exception {
        publishPlainly("interval.s = 0.1");
        try (Run run = gateway.start()) {
            eventually(() -> assertThat(broker.received("site/imu0/readings")).isNotEmpty());
            broker.freeze(true);
            gateway.configure(
                    "vibration-imu0",
                    "window.s = 1",
                    "alarm.accel.mps2 = 0.002",
                    "running.threshold.mps2 = 0.001",
                    "hold.s = 0",
                    "start.quiet.s = 0");
            eventually(() -> assertThat(queueFile()).contains(ALARM));
            run.stop();
            assertThat(run.err()).containsPattern("INFO.*mqtt:.* disk.*: [1-9]").doesNotContain("did not stop");
            assertThat(run.out().lines().filter(line -> line.contains("lost")).toList())
                    .last()
                    .asString()
                    .contains("lost 0");
        }
        broker.close();
        broker = new Mosquitto(Files.createDirectory(folder.resolve("second")));
        Files.delete(gateway.file("vibration-imu0"));
        publishPlainly("");
        gateway.run(0, "mqtt");
        eventually(() -> assertThat(alarms()).hasSize(1));
    }

    @Test
    void anOverflowDropsTheOldestAndItsCountIsPublishedAfterARestart() throws Exception {
        publishPlainly("");
        gateway.configure("simulator-imu0", "scene = lively");
        gateway.configure("events-imu0", "orientation.enabled = true");
        broker.stop();
        long printed = gateway.run(
                        0, "--set", "mqtt.queue.max.events=3", "--fast", "events", "--json", "--seconds", "20")
                .out()
                .lines()
                .filter(line -> line.startsWith("{"))
                .count();
        assertThat(printed).isGreaterThan(5);
        Files.delete(gateway.file("events-imu0"));
        broker.start();

        gateway.run(0, "mqtt");
        eventually(() -> assertThat(statuses("site/status")).endsWith("offline stopped"));
        long dropped = broker.received("site/status").get(0).get("dropped").asLong();
        assertThat(dropped).isGreaterThanOrEqualTo(printed - 3);
        assertThat(broker.received(EVENTS).stream()
                        .map(event -> event.get("seq").asLong()))
                .containsExactly(dropped + 1, dropped + 2, dropped + 3);
    }

    @Test
    void aCommandInVirtualTimePublishesEveryEventThatItPrints() throws Exception {
        publishPlainly("");
        gateway.configure("simulator-imu0", "scene = lively");
        gateway.configure("events-imu0", "orientation.enabled = true", "single.tap.enabled = true");
        String output = gateway.run(
                        0, "--set", "mqtt.ignored.events=single.tap", "--fast", "events", "--json", "--seconds", "60")
                .out();
        List<String> printed =
                output.lines().filter(line -> line.contains("\"orientation\"")).toList();
        assertThat(output).contains("\"single.tap\"");
        assertThat(printed).hasSizeGreaterThan(16);

        eventually(() -> assertThat(statuses("site/status")).endsWith("offline stopped"));
        List<JsonNode> events = broker.received(EVENTS);
        for (int i = 0; i < printed.size(); i++) {
            assertThat(printed.get(i)).startsWith("{\"time_s\":" + events.get(i).get("time_s") + ",");
        }
        assertThat(events.stream().map(event -> event.get("seq").asLong()))
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, events.size()).boxed().toList());
    }

    @Test
    void aDeadSensorIsAnEventAndLeavesNoOldValue() throws Exception {
        publishPlainly("interval.s = 0.5");
        try (Run run = gateway.start()) {
            eventually(() -> assertThat(broker.received("site/imu0/readings")).isNotEmpty());
            Files.delete(gateway.file("simulator-imu0"));
            eventually(() -> assertThat(broker.received("site/imu0/events/sensor.running"))
                    .hasSize(1));
            run.stop();
        }
        assertThat(broker.received(EVENTS).get(0).at("/details/problem").asText())
                .contains("NO_BUS");
        List<JsonNode> readings = broker.received("site/imu0/readings");
        JsonNode last = readings.get(readings.size() - 1);
        assertThat(last.at("/readings/running").toString()).isEqualTo("false");
        assertThat(last.at("/readings/accel.z.mps2").isNull()).isTrue();
        assertThat(last.at("/problems/accel.z.mps2").asText()).contains("NO_BUS");
    }

    @Test
    void aCommandLeavesTheGatewaysClientIdStatusAndStateAlone() throws Exception {
        publishPlainly("client.id = pump7");
        Gateway elsewhere = Mosquitto.gatewayIn(folder);
        Files.copy(gateway.file("mqtt-imu0"), elsewhere.file("mqtt-imu0"));
        elsewhere.configure("simulator-imu0", "scene = lively");
        elsewhere.configure("events-imu0", "orientation.enabled = true");
        try (Run run = gateway.start()) {
            eventually(() -> assertThat(statuses("site/status")).isNotEmpty());
            assertThat(elsewhere.run(0, "--fast", "events", "--seconds", "10").out())
                    .contains("orientation");
            assertThat(elsewhere.run(0, "mqtt", "--json").out())
                    .contains("\"connected\":true", "\"client_id\":\"pump7\"");
            assertThat(mqttLogLines(run)).as("connected, and never lost").isOne();
        }
        eventually(() -> assertThat(statuses("site/status")).endsWith("offline connection.lost"));
        gateway.run(0, "status");
        gateway.run(0, "mqtt");

        assertThat(broker.retained("site/status").get("reason").asText()).isEqualTo("connection.lost");
        assertThat(statuses("site/status")).doesNotContain("offline stopped");
        assertThat(broker.received(EVENTS)).isEmpty();
        assertThat(broker.log()).containsOnlyOnce(" as pump7 ");
        try (Stream<Path> files = Files.list(elsewhere.state)) {
            assertThat(files).noneMatch(file -> file.getFileName().toString().startsWith("mqtt"));
        }
    }

    @Test
    void theLargestQueueOfFormat1LoadsIn16MegabytesAndItsAlarmGoesFirst() throws Exception {
        int count = 100_000;
        Path file =
                Files.createDirectories(gateway.state.resolve("mqtt/default")).resolve("events.log");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("bmi160-mqtt-queue 1\n");
            for (int seq = 1; seq <= count; seq++) {
                String type = seq == count ? "vibration.condition" : "step";
                out.write(checked(
                        "E %d imu0/events/%s {\"seq\":%1$d,\"more\":\"%s\"}".formatted(seq, type, "x".repeat(250))));
            }
            out.write(checked("M 1 " + (count + 1) + " " + count + " 0"));
        }
        publishPlainly("queue.max.events = " + count);
        gateway.javaOptions.add("-XX:+ExitOnOutOfMemoryError");
        try (Run run = gateway.start()) {
            eventually(() -> assertThat(broker.received(EVENTS)).isNotEmpty());
            run.stop();
        }
        assertThat(broker.received("site/status").get(0).get("queued").asInt()).isEqualTo(count);
        assertThat(broker.received(EVENTS).get(0).get("seq").asInt()).isEqualTo(count);
    }

    private static String checked(String line) {
        CRC32 crc = new CRC32();
        crc.update(line.getBytes(US_ASCII));
        return "%08x %s\n".formatted(crc.getValue(), line);
    }
}
