package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who gets in, and what the others are told. */
class RefusalIT {
    @TempDir
    static Path folder;

    private static Mosquitto broker;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new Mosquitto(folder);
        String both = Files.readString(folder.resolve("client.key")) + Files.readString(folder.resolve("client.crt"));
        Files.writeString(folder.resolve("windows.pem"), "Bag Attributes\r\n" + both.replace("\n", " \r\n"), UTF_16);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static Gateway gateway(String url, String keys) throws Exception {
        Gateway gateway = Mosquitto.gatewayIn(folder);
        String address = url.replace("PLAIN", "" + broker.plainPort)
                .replace("TLS", "" + broker.tlsPort)
                .replace("CERT", "" + broker.certificatePort);
        gateway.configure(
                "mqtt-imu0", "url = " + address, keys.replace(' ', '\n').replace("LOGIN", Mosquitto.LOGIN));
        return gateway;
    }

    @ParameterizedTest
    @CsvSource({
        "mqtts://127.0.0.1:CERT, tls.certificate.file=windows.pem",
        "mqtts://127.0.0.1:CERT, tls.certificate.file=client.crt tls.key.file=sec1.key",
        "ssl://127.0.0.1:CERT, tls.certificate.file=rsa.crt tls.key.file=pkcs1.key"
    })
    void aClientCertificateGetsInWithEachFormOfKey(String url, String keys) throws Exception {
        assertThat(gateway(url, "tls.ca.file=ca.crt " + keys)
                        .run(0, "mqtt", "--json")
                        .out())
                .contains("\"connected\":true");
    }

    @ParameterizedTest
    @CsvSource({
        "mqtt://127.0.0.1:PLAIN, user=gateway password=hunter2, password",
        "mqtt://127.0.0.1:TLS, LOGIN, mqtts://",
        "mqtts://127.0.0.1:TLS, LOGIN tls.ca.file=other-ca.crt, tls.ca.file",
        "mqtts://127.0.0.1:TLS, LOGIN, tls.ca.file",
        "mqtts://localhost:TLS, LOGIN tls.ca.file=ca.crt, certificate.*localhost.*url",
        "mqtts://127.0.0.1:CERT, tls.ca.file=ca.crt, tls.certificate.file.*tls.key.file",
        "mqtts://127.0.0.1:CERT, tls.certificate.file=client.crt tls.key.file=locked.key, openssl pkey",
        "mqtts://127.0.0.1:CERT, tls.certificate.file=client.crt tls.key.file=server.key, tls.key.file.*tls.certificate.file"
    })
    void aRefusalNamesItsCureAndNoSecret(String url, String keys, String cure) throws Exception {
        Gateway gateway = gateway(url, keys);
        String output = gateway.run(1, "mqtt", "--json").output();

        assertThat(output).contains("\"connected\":false").doesNotContain("hunter2", "\tat ");
        assertThat(output.lines().filter(Pattern.compile(cure).asPredicate()))
                .as("log and result, of: %s", output)
                .hasSize(2);
        try (Stream<Path> files = Files.walk(gateway.state)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(file).content().doesNotContain("hunter2");
            }
        }
    }

    @Test
    void aRefusedCertificateIsLoggedOnceLeaksNoThreadAndIsRenewedWithoutARestart() throws Exception {
        Path renewed = folder.resolve("renewed.pem");
        Files.writeString(renewed, pem("stranger"));
        Gateway gateway = gateway("mqtts://127.0.0.1:CERT", "tls.ca.file=ca.crt tls.certificate.file=renewed.pem");
        try (Run run = gateway.start()) {
            run.await(() -> !mqttLog(run).isEmpty());
            assertThat(mqttLog(run).get(0)).contains("WARN", "certificate");
            long attempts = broker.attemptsOn(broker.certificatePort);
            eventually(
                    () -> assertThat(broker.attemptsOn(broker.certificatePort)).isGreaterThan(attempts));
            Files.move(Files.writeString(folder.resolve("draft.pem"), pem("client")), renewed, ATOMIC_MOVE);
            run.await(() -> mqttLog(run).stream().anyMatch(line -> line.contains("INFO")));
            assertThat(mqttLog(run)).hasSize(2);

            assertThat(mqttThreads(run)).isNotEmpty();
            Files.delete(gateway.file("mqtt-imu0"));
            eventually(() -> assertThat(mqttThreads(run)).isEmpty());
        }
    }

    @Test
    void aHostNameThatTlsDoesNotAllowIsNamedAsTheCause() throws Exception {
        Gateway gateway = gateway("mqtts://my_broker:TLS", "LOGIN tls.ca.file=ca.crt");
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 my_broker\n");
        gateway.javaOptions.add("-Djdk.net.hosts.file=" + hosts);
        assertThat(gateway.run(1, "mqtt").output()).contains("my_broker", "'_'").doesNotContain("tls.ca.file");
    }

    @Test
    void aBrokersPolicyIsFollowedOrNamed(@TempDir Path own) throws Exception {
        try (Mosquitto strict = new Mosquitto(own)) {
            strict.restartWith("retain_available false");
            Gateway gateway = Mosquitto.gatewayIn(own);
            gateway.configure(
                    "mqtt-imu0",
                    "url = mqtts://127.0.0.1:" + strict.certificatePort,
                    "topic = site",
                    "tls.ca.file = ca.crt",
                    "tls.certificate.file = client.crt",
                    "tls.key.file = client.key");
            try (Run run = gateway.start()) {
                eventually(
                        () -> assertThat(strict.received("site/imu0/readings")).isNotEmpty());
                assertThat(run.output()).contains("retain_available").doesNotContain("certificate");
            }
            eventually(() ->
                    assertThat(strict.received("site/status")).last().asString().contains("connection.lost"));

            assertThat(gateway.run(0, "mqtt").output()).contains("retain_available");
        }
    }

    private static List<String> mqttLog(Run run) throws IOException {
        return run.err().lines().filter(line -> line.contains("mqtt:")).toList();
    }

    /** Returns the names of Paho's threads and ours, as Linux has them. */
    private static List<String> mqttThreads(Run run) throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> tasks = Files.list(Path.of("/proc/" + run.process.pid() + "/task"))) {
            for (Path task : tasks.toList()) {
                try {
                    names.add(Files.readString(task.resolve("comm")).trim());
                } catch (IOException ended) {
                    names.add("ended");
                }
            }
        }
        return names.stream().filter(name -> name.matches("(?i).*mqtt.*")).toList();
    }

    private static String pem(String name) throws Exception {
        return Files.readString(folder.resolve(name + ".crt")) + Files.readString(folder.resolve(name + ".key"));
    }
}
