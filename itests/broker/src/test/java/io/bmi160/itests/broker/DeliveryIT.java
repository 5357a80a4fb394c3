package io.bmi160.itests.broker;

import static io.bmi160.itests.broker.Program.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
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
    private Site site;

    @BeforeEach
    void startBroker() throws Exception {
        broker = new Mosquitto(folder);
        site = new Site(folder);
    }

    @AfterEach
    void stopBroker() {
        broker.close();
    }

    private void publishPlainly(String more) throws Exception {
        site.configure("mqtt", "url = mqtt://127.0.0.1:" + broker.plainPort, Site.LOGIN, "topic = site", more);
    }

    /** 5 m/s² are 3.5 RMS, far above the threshold. */
    private void shake() throws Exception {
        site.configure("simulator", "scene = machine", "machine.amplitude.mps2 = 5");
        site.configure("vibration", "window.s = 1", "alarm.accel.mps2 = 1", "hold.s = 0", "start.quiet.s = 0");
    }

    private List<String> statuses(String topic) throws Exception {
        return broker.received(topic).stream()
                .map(status -> status.get("status").asText() + " "
                        + status.get("reason").asText())
                .toList();
    }

    private List<JsonNode> alarms() throws Exception {
        return broker.received("site/imu0/events/vibration.condition").stream()
                .filter(event -> event.at("/details/condition").asText().equals("ALARM"))
                .toList();
    }

    @Test
    void aUrlGivesReadingsAndEditsApplyLive() throws Exception {
        String url = "url = tcp://127.0.0.1:" + broker.plainPort;
        site.configure("mqtt", url, Site.LOGIN);
        try (Program gateway = site.start()) {
            String readings = "bmi160/[0-9a-f]{12}/imu0/readings";
            eventually(() -> assertThat(broker.received(readings)).isNotEmpty());
            JsonNode first = broker.received(readings).get(0);
            assertThat(first.at("/readings/accel.z.mps2").asDouble()).isCloseTo(9.81, within(1.0));
            assertThat(first.at("/readings/mqtt.connected").asBoolean()).isTrue();
            assertThat(first.get("time_s").asDouble()).isCloseTo(System.currentTimeMillis() / 1e3, within(60.0));

            assertThat(site.run(1, "mqtt")).as("a command beside the gateway").contains("another process");
            site.configure("mqtt", url, Site.LOGIN, "interval.s = 0.1");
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
            gateway.stop();
        }
        eventually(() -> assertThat(statuses("site/status")).endsWith("offline stopped"));
        assertThat(broker.retained("site/status").get("reason").asText()).isEqualTo("stopped");
    }

    @Test
    void anAlarmRaisedWhileTheBrokerIsDownArrivesAfterwards() throws Exception {
        publishPlainly("");
        try (Program gateway = site.start()) {
            gateway.awaitOutput("mqtt: connected");
            broker.stop();
            gateway.awaitOutput("mqtt: No connection");
            shake();
            eventually(() -> assertThat(site.queueFile()).contains(ALARM));
            broker.start();

            eventually(() -> assertThat(alarms()).isNotEmpty());
            assertThat(gateway.output().lines().filter(line -> line.contains("mqtt:")))
                    .hasSize(3);
        }
        eventually(() -> assertThat(statuses("site/status")).endsWith("offline connection.lost"));
        assertThat(broker.retained("site/status").get("reason").asText()).isEqualTo("connection.lost");
    }

    @Test
    void overTlsItArrivesAlsoWhenTheGatewayWasKilledInBetween() throws Exception {
        site.configure(
                "mqtt",
                "url = mqtts://127.0.0.1:" + broker.tlsPort,
                Site.LOGIN,
                "topic = site",
                "tls.ca.file = ca.crt");
        shake();
        broker.stop();
        try (Program killed = site.start()) {
            killed.awaitOutput("cannot be reached");
            eventually(() -> assertThat(site.queueFile()).contains(ALARM));
        }
        Files.delete(site.file("vibration"));
        broker.start();

        site.run(0, "mqtt");
        eventually(() -> assertThat(alarms()).hasSize(1));
        assertThat(alarms().get(0).get("run"))
                .isNotEqualTo(broker.retained("site/status").get("run"));
    }

    @Test
    void aBrokerThatHangsCostsNoSampleAndNoAlarm() throws Exception {
        publishPlainly("interval.s = 0.1");
        try (Program gateway = site.start()) {
            eventually(() -> assertThat(broker.received("site/imu0/readings")).isNotEmpty());
            broker.freeze(true);
            site.configure(
                    "vibration",
                    "window.s = 1",
                    "alarm.accel.mps2 = 0.002",
                    "running.threshold.mps2 = 0.001",
                    "hold.s = 0",
                    "start.quiet.s = 0");
            eventually(() -> assertThat(site.queueFile()).contains(ALARM));
            gateway.stop();
            assertThat(gateway.output())
                    .contains("events that wait on the disk")
                    .doesNotContain("did not stop");
            assertThat(gateway.output()
                            .lines()
                            .filter(line -> line.contains("lost"))
                            .toList())
                    .last()
                    .asString()
                    .contains("lost 0");
        }
        broker.close();
        broker = new Mosquitto(Files.createDirectory(folder.resolve("second")));
        Files.delete(site.file("vibration"));
        publishPlainly("");
        site.run(0, "mqtt");
        eventually(() -> assertThat(alarms()).hasSize(1));
    }

    @Test
    void anOverflowDropsTheOldestAndItsCountIsPublishedAfterARestart() throws Exception {
        publishPlainly("");
        site.configure("simulator", "scene = lively");
        site.configure("events", "orientation.enabled = true");
        broker.stop();
        long printed = site.run(0, "--set", "mqtt.queue.max.events=3", "--fast", "events", "--json", "--seconds", "20")
                .lines()
                .filter(line -> line.startsWith("{"))
                .count();
        assertThat(printed).isGreaterThan(5);
        Files.delete(site.file("events"));
        broker.start();

        site.run(0, "mqtt");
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
        site.configure("simulator", "scene = lively");
        site.configure("events", "orientation.enabled = true", "single.tap.enabled = true");
        String output =
                site.run(0, "--set", "mqtt.ignored.events=single.tap", "--fast", "events", "--json", "--seconds", "60");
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
        try (Program gateway = site.start()) {
            eventually(() -> assertThat(broker.received("site/imu0/readings")).isNotEmpty());
            Files.delete(site.file("simulator"));
            eventually(() -> assertThat(broker.received("site/imu0/events/sensor.running"))
                    .hasSize(1));
            gateway.stop();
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
        Site elsewhere = new Site(folder);
        Files.copy(site.file("mqtt"), elsewhere.file("mqtt"));
        elsewhere.configure("simulator", "scene = lively");
        elsewhere.configure("events", "orientation.enabled = true");
        try (Program gateway = site.start()) {
            eventually(() -> assertThat(statuses("site/status")).isNotEmpty());
            assertThat(elsewhere.run(0, "--fast", "events", "--seconds", "10")).contains("orientation");
            assertThat(elsewhere.run(0, "mqtt", "--json")).contains("\"connected\":true", "\"client_id\":\"pump7\"");
            assertThat(gateway.output()).doesNotContain("No connection");
        }
        eventually(() -> assertThat(statuses("site/status")).endsWith("offline connection.lost"));
        site.run(0, "status");
        site.run(0, "mqtt");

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
        Path file = Files.createDirectories(site.state.resolve("mqtt/default")).resolve("events.log");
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
        site.javaOptions.add("-XX:+ExitOnOutOfMemoryError");
        try (Program gateway = site.start()) {
            eventually(() -> assertThat(broker.received(EVENTS)).isNotEmpty());
            gateway.stop();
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
