package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Program;
import io.bmi160.felix.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules in {@code config/prometheus}. */
@Tag("thorough")
class PrometheusIT {
    private static final Path EXAMPLE = Path.of(System.getProperty("project.root"), "config/prometheus");
    private static final String RULES = "bmi160.rules.yml";

    @TempDir
    Path folder;

    private int port;

    @Test
    void theRulesThatTakeTimeFireAndOnlyThen() throws Exception {
        Program.run(
                folder,
                "promtool",
                "test",
                "rules",
                Path.of("src/test/resources/rules-test.yml").toAbsolutePath().toString());
    }

    @Test
    void aGatewayHasEveryMetricThatTheyNameAndItsFaultsRaiseTheirAlerts() throws Exception {
        assumeTrue(
                !Program.run(folder, "sh", "-c", "command -v prometheus || true")
                        .isBlank(),
                "It needs the program prometheus.");
        // It never answers, and so stands for a broker and for a gateway that are away.
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String away = "127.0.0.1:" + silent.getLocalPort();
            Gateway gateway = new Gateway(folder);
            gateway.javaOptions.add("-Xmx32m");
            configure(gateway, away);
            try (Run run = gateway.start()) {
                URI page = run.awaitPage();
                gateway.configure("steps-crate", "sensor = crate", "save.interval.s = never");
                try (Program prometheus = startPrometheus(page.getAuthority() + "\", \"" + away)) {
                    prometheus.awaitOutput("ready to receive web requests");
                    eventually(() -> assertThat(alerts())
                            .containsExactlyInAnyOrder(
                                    "Bmi160VibrationAlarm pump firing",
                                    "Bmi160AlarmUnacknowledged pump pending",
                                    "Bmi160VibrationWarning fan firing",
                                    "Bmi160Shock fan firing",
                                    "Bmi160AlarmUnacknowledged fan pending",
                                    "Bmi160Tilted crate firing",
                                    "Bmi160ConfigurationRefused crate pending",
                                    "Bmi160AlarmUnacknowledged crate pending",
                                    "Bmi160SensorDown dead pending",
                                    "Bmi160AlarmUnacknowledged dead pending",
                                    "Bmi160BrokerUnreachable  pending",
                                    "Bmi160GatewayDown  pending"));

                    List<String> names = new ArrayList<>();
                    get("label/__name__/values").forEach(name -> names.add(name.asText()));
                    assertThat(Pattern.compile("bmi160_[a-z_]+\\b")
                                    .matcher(Files.readString(EXAMPLE.resolve(RULES)))
                                    .results()
                                    .map(MatchResult::group))
                            .isSubsetOf(names);
                    assertThat(get("rules").findValuesAsText("health")).containsOnly("ok");
                }
            }
        }
    }

    private static void configure(Gateway gateway, String broker) throws IOException {
        for (String sensor : List.of("pump", "fan", "crate", "dead")) {
            gateway.configure("driver-" + sensor, "sensor = " + sensor, "accel.rate.hz = 200", "accel.range.g = 8");
        }
        for (String machine : List.of("pump", "fan")) {
            String limit = machine.equals("pump") ? "alarm" : "warning";
            gateway.configure(
                    "simulator-" + machine, "sensor = " + machine, "scene = machine", "machine.amplitude.mps2 = 20");
            gateway.configure(
                    "vibration-" + machine,
                    "sensor = " + machine,
                    "window.s = 1",
                    limit + ".accel.mps2 = 1",
                    "hold.s = 0",
                    "start.quiet.s = 0");
        }
        gateway.configure("shock-fan", "sensor = fan", "threshold.g = 2", "before.s = 0.5", "after.s = 0.5");
        gateway.configure("simulator-crate", "sensor = crate", "still.up = 0 1 0");
        gateway.configure("attitude-crate", "sensor = crate", "alarm.tilt.deg = 30", "hold.s = 0");
        gateway.configure("history-pump", "sensor = pump");
        gateway.configure("mqtt-broker", "url = mqtt://" + broker);
        gateway.configure("web-page", "port = 0");
    }

    private Program startPrometheus(String targets) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            port = free.getLocalPort();
        }
        Files.copy(EXAMPLE.resolve(RULES), folder.resolve(RULES));
        Files.writeString(
                folder.resolve("prometheus.yml"),
                Files.readString(EXAMPLE.resolve("prometheus.yml"))
                        .replace("30s", "1s")
                        .replace("127.0.0.1:8160", targets));
        return new Program(
                folder,
                "prometheus",
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=tsdb",
                "--web.listen-address=127.0.0.1:" + port);
    }

    private List<String> alerts() throws IOException {
        List<String> alerts = new ArrayList<>();
        for (JsonNode alert : get("alerts").get("alerts")) {
            assertThat(alert.at("/annotations/summary").asText()).contains("127.0.0.1:");
            alerts.add(alert.at("/labels/alertname").asText() + " "
                    + alert.at("/labels/sensor").asText() + " "
                    + alert.get("state").asText());
        }
        return alerts;
    }

    private JsonNode get(String path) throws IOException {
        return new ObjectMapper()
                .readTree(URI.create("http://127.0.0.1:" + port + "/api/v1/" + path)
                        .toURL())
                .get("data");
    }
}
