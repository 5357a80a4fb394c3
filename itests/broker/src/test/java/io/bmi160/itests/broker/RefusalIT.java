package io.bmi160.itests.broker;

import static io.bmi160.itests.broker.Program.eventually;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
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

    private static Site site(String url, String keys) throws Exception {
        Site site = new Site(folder);
        String address = url.replace("PLAIN", "" + broker.plainPort)
                .replace("TLS", "" + broker.tlsPort)
                .replace("CERT", "" + broker.certificatePort);
        site.configure("mqtt", "url = " + address, keys.replace(' ', '\n').replace("LOGIN", Site.LOGIN));
        return site;
    }

    @ParameterizedTest
    @CsvSource({
        "mqtts://127.0.0.1:CERT, tls.certificate.file=windows.pem",
        "mqtts://127.0.0.1:CERT, tls.certificate.file=client.crt tls.key.file=sec1.key",
        "ssl://127.0.0.1:CERT, tls.certificate.file=rsa.crt tls.key.file=pkcs1.key"
    })
    void aClientCertificateGetsInWithEachFormOfKey(String url, String keys) throws Exception {
        assertThat(site(url, "tls.ca.file=ca.crt " + keys).run(0, "mqtt", "--json"))
                .contains("\"connected\":true");
    }

    @ParameterizedTest
    @CsvSource({
        "mqtt://127.0.0.1:PLAIN, user=gateway password=hunter2, refused the user name or password",
        "mqtt://127.0.0.1:TLS, LOGIN, begin url with mqtts://",
        "mqtts://127.0.0.1:TLS, LOGIN tls.ca.file=other-ca.crt, certificate is not trusted",
        "mqtts://127.0.0.1:TLS, LOGIN, Set tls.ca.file",
        "mqtts://localhost:TLS, LOGIN tls.ca.file=ca.crt, not for the host name localhost",
        "mqtts://127.0.0.1:CERT, tls.ca.file=ca.crt, wants a client certificate",
        "mqtts://127.0.0.1:CERT, tls.certificate.file=client.crt tls.key.file=locked.key, openssl pkey",
        "mqtts://127.0.0.1:CERT, tls.certificate.file=client.crt tls.key.file=server.key, does not belong"
    })
    void aRefusalNamesItsReasonAndNoSecret(String url, String keys, String reason) throws Exception {
        Site site = site(url, keys);
        String output = site.run(1, "mqtt", "--json");

        assertThat(output).contains("\"connected\":false").doesNotContain("hunter2", "\tat ");
        assertThat(output.lines().filter(line -> line.contains(reason)))
                .as("log and result, of: %s", output)
                .hasSize(2);
        try (Stream<Path> files = Files.walk(site.state)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(file).content().doesNotContain("hunter2");
            }
        }
    }

    @Test
    void aRefusedCertificateIsLoggedOnceLeaksNoThreadAndIsRenewedWithoutARestart() throws Exception {
        Path renewed = folder.resolve("renewed.pem");
        Files.writeString(renewed, pem("stranger"));
        Site site = site("mqtts://127.0.0.1:CERT", "tls.ca.file=ca.crt tls.certificate.file=renewed.pem");
        try (Program gateway = site.start()) {
            gateway.awaitOutput("refused the client certificate");
            long attempts = broker.attemptsOn(broker.certificatePort);
            eventually(
                    () -> assertThat(broker.attemptsOn(broker.certificatePort)).isGreaterThan(attempts));
            Files.move(Files.writeString(folder.resolve("draft.pem"), pem("client")), renewed, ATOMIC_MOVE);
            gateway.awaitOutput("mqtt: connected");
            assertThat(gateway.output().lines().filter(line -> line.contains("mqtt:")))
                    .hasSize(2);

            assertThat(Site.mqttThreads(gateway)).isNotEmpty();
            Files.delete(site.file("mqtt"));
            eventually(() -> assertThat(Site.mqttThreads(gateway)).isEmpty());
        }
    }

    @Test
    void aHostNameThatTlsDoesNotAllowIsNamedAsTheCause() throws Exception {
        Site site = site("mqtts://my_broker:TLS", "LOGIN tls.ca.file=ca.crt");
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 my_broker\n");
        site.javaOptions.add("-Djdk.net.hosts.file=" + hosts);
        assertThat(site.run(1, "mqtt"))
                .contains("my_broker", "'_'", "IP address")
                .doesNotContain("tls.ca.file");
    }

    @Test
    void aBrokersPolicyIsFollowedOrNamed(@TempDir Path own) throws Exception {
        try (Mosquitto strict = new Mosquitto(own)) {
            strict.restartWith("retain_available false");
            Site site = new Site(own);
            site.configure(
                    "mqtt",
                    "url = mqtts://127.0.0.1:" + strict.certificatePort,
                    "topic = site",
                    "tls.ca.file = ca.crt",
                    "tls.certificate.file = client.crt",
                    "tls.key.file = client.key");
            try (Program gateway = site.start()) {
                eventually(
                        () -> assertThat(strict.received("site/imu0/readings")).isNotEmpty());
                assertThat(gateway.output()).contains("retain_available").doesNotContain("certificate");
            }
            eventually(() ->
                    assertThat(strict.received("site/status")).last().asString().contains("connection.lost"));

            assertThat(site.run(0, "mqtt")).contains("retain_available");
        }
    }

    private static String pem(String name) throws Exception {
        return Files.readString(folder.resolve(name + ".crt")) + Files.readString(folder.resolve(name + ".key"));
    }
}
