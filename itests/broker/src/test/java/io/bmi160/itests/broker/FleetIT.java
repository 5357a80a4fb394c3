package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static io.bmi160.itests.broker.FleetBroker.OPERATOR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An operator's day with {@code --via}. {@code -Dfleet.full} runs each test with both brokers, and with 300 stand-ins. */
class FleetIT {
    private static final boolean IS_FULL = Boolean.getBoolean("fleet.full");
    private static final List<String> PUMPS = List.of("pump1", "pump2", "pump3");
    private static final String LONG_CAPTURE = "imu0-000099-20260101T000000Z.csv";

    @TempDir
    Path folder;

    static List<String> brokers() {
        return IS_FULL ? List.of("mosquitto", "moquette") : List.of("mosquitto");
    }

    static List<String> brokersOfStandIns() {
        return IS_FULL ? brokers() : List.of("moquette");
    }

    @ParameterizedTest
    @MethodSource("brokers")
    void learnsChangesAlarmsAndFetchesThroughARestartOfTheBroker(String kind) throws Exception {
        try (FleetBroker broker = FleetBroker.start(kind, folder, PUMPS)) {
            List<Gateway> gateways = new ArrayList<>();
            List<Run> runs = new ArrayList<>();
            for (String pump : PUMPS) {
                gateways.add(pump(broker, pump));
                runs.add(broker.own(gateways.get(gateways.size() - 1).start()));
            }
            PlainClient watcher = broker.client(OPERATOR, "watcher").subscribe("bmi160/#");
            for (String pump : PUMPS) {
                watcher.await("bmi160/" + pump + "/imu0/readings", any -> true);
            }

            assertThat(broker.via(0, "+", "vibration --baseline --seconds 3")
                            .out()
                            .lines())
                    .hasSize(3)
                    .allMatch(line -> line.matches("bmi160/pump[123]  ok .+"));
            broker.via(0, "+", "config set vibration.alarm.factor=2.5");
            for (Gateway gateway : gateways) {
                assertThat(Files.readString(gateway.file("vibration-imu0"))).contains("2.5");
            }

            // Three times the baseline is an alarm only by the new factor.
            Gateway faulty = gateways.get(1);
            faulty.configure("simulator-imu0", "scene = machine", "machine.amplitude.mps2 = 3");
            String evidence = watcher.await("bmi160/pump2/alarms", list -> isAlarmWithEvidence(list.at("/alarms/0")))
                    .at("/alarms/0/evidence/0")
                    .asText();
            eventually(() -> assertThat(stored(faulty, evidence)).isNotEmpty());
            broker.via(0, "pump2", "fetch " + evidence);
            assertThat(broker.desk.resolve(evidence))
                    .hasSameBinaryContentAs(stored(faulty, evidence).get(0));

            assertFetchOutlastsAKillAndARestart(broker, faulty);
            assertThat(runs).allMatch(run -> run.process.isAlive());
        }
    }

    @ParameterizedTest
    @MethodSource("brokersOfStandIns")
    void everyStandInIsAskedAndThoseThatAreSilentAreNamed(String kind) throws Exception {
        List<String> names =
                IntStream.range(0, IS_FULL ? 300 : 25).mapToObj(i -> "unit" + i).toList();
        try (FleetBroker broker = FleetBroker.start(kind, folder, names)) {
            // Paho sleeps for a third of a second at each connection.
            ExecutorService pool = Executors.newFixedThreadPool(25);
            List<Future<PlainClient>> standIns = names.stream()
                    .map(name -> pool.submit(() -> standIn(broker, name)))
                    .toList();
            pool.shutdown();
            for (Future<PlainClient> standIn : standIns) {
                standIn.get();
            }

            // The first run in a test's process also makes the archive of classes.
            broker.via(0, "unit0", "status --json");
            long startNanos = System.nanoTime();
            Run all = broker.via(0, "+", "status --json");
            System.out.printf(
                    "%d stand-ins answered through %s in %.1f s.%n",
                    names.size(), kind, (System.nanoTime() - startNanos) / 1e9);
            assertThat(all.out().lines().map(PlainClient::parse))
                    .allMatch(line -> line.get("gateway")
                            .asText()
                            .equals("bmi160/" + line.at("/results/0/name").asText()))
                    .extracting(line -> line.at("/results/0/name").asText())
                    .containsExactlyInAnyOrderElementsOf(names);

            // Its status still says "online".
            standIns.get(7).get().close();
            Run some = broker.via(1, "+", "status --timeout 2");
            assertThat(some.out()).hasLineCount(names.size()).contains("bmi160/unit7  silent");
            assertThat(some.err()).contains("bmi160/unit7");
        }
    }

    private void assertFetchOutlastsAKillAndARestart(FleetBroker broker, Gateway gateway) throws Exception {
        byte[] content = new byte[400_000];
        new Random(1).nextBytes(content);
        Path captures = Files.createDirectories(gateway.state.resolve("simulated/shock/imu0"));
        Files.write(captures.resolve(LONG_CAPTURE), content);
        Files.createFile(captures.resolve(LONG_CAPTURE.replace(".csv", ".properties")));

        Run killed = broker.startVia("pump2", "fetch " + LONG_CAPTURE);
        killed.await(() -> partBytes(broker) > 0);
        killed.close();
        long keptBytes = partBytes(broker);
        assertThat(broker.desk.resolve(LONG_CAPTURE)).doesNotExist();

        Run resumed = broker.startVia("pump2", "fetch " + LONG_CAPTURE + " --timeout 100");
        resumed.await(() -> partBytes(broker) > keptBytes);
        broker.restart();
        resumed.assertExit(0);
        assertThat(resumed.err()).startsWith(LONG_CAPTURE + ": " + keptBytes + " of 400000");
        assertThat(broker.desk.resolve(LONG_CAPTURE)).hasBinaryContent(content);

        // The same file, for somebody who stands beside the gateway.
        gateway.run(0, "fetch", LONG_CAPTURE);
        assertThat(folder.resolve(LONG_CAPTURE)).hasBinaryContent(content);
        assertThat(gateway.run(1, "fetch", LONG_CAPTURE).err()).contains("--force");
    }

    private Gateway pump(FleetBroker broker, String name) throws IOException {
        Gateway gateway = new Gateway(folder);
        gateway.configure("driver-imu0", "accel.rate.hz = 400", "gyro.rate.hz = 0");
        gateway.configure("simulator-imu0", "scene = machine");
        gateway.configure("vibration-imu0", "window.s = 0.5", "hold.s = 0", "start.quiet.s = 0");
        gateway.configure("shock-imu0", "sensor = imu0");
        broker.connect(gateway, name, "vibration --baseline --seconds *, config set vibration.*=*, fetch *");
        return gateway;
    }

    private static PlainClient standIn(FleetBroker broker, String name) throws Exception {
        PlainClient client = broker.client(name, name);
        client.subscribe("bmi160/" + name + "/request", (topic, message) -> {
            String reply = """
                    {"version":1,"id":%s,"state":"done","exit_status":0,"error":null,"results":[{"name":"%s"}]}""".formatted(
                            PlainClient.JSON.readTree(message.getPayload()).get("id"), name);
            client.paho.publish("bmi160/" + name + "/reply", reply.getBytes(UTF_8), 1, false);
        });
        client.publish("bmi160/" + name + "/status", "{\"status\":\"online\"}", true);
        return client;
    }

    private static boolean isAlarmWithEvidence(JsonNode alarm) {
        return alarm.path("level").asText().equals("ALARM")
                && !alarm.path("evidence").isEmpty();
    }

    private static List<Path> stored(Gateway gateway, String name) throws IOException {
        try (Stream<Path> files = Files.find(gateway.state, 9, (path, any) -> path.endsWith(name))) {
            return files.toList();
        }
    }

    private static long partBytes(FleetBroker broker) {
        return Stream.of(broker.desk.toFile().listFiles((parent, name) -> name.endsWith(".part")))
                .mapToLong(part -> part.length())
                .sum();
    }
}
