package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestCheckTest {
    private static final String TOKEN = "\"s3cret:#0123456789\"";

    @ParameterizedTest
    @CsvSource({
        "localhost, 200",
        "LOCALHOST.:9000, 200",
        "127.0.0.1:8160, 200",
        "[::1]:8160, 200",
        "gw.example:80, 200",
        "other.example, 403",
        "localhost.other.example, 403",
        "127.0.0.1.other.example, 403",
        "a.gw.example, 403",
        "localhost:80@other.example, 403",
        "'', 403"
    })
    void answersOnlyToItsOwnNames(String host, int status) throws Exception {
        try (Served served = new Served(Map.of("allowed.hosts", "GW.example, gw2"))) {
            assertThat(served.ask("GET /metrics", "Host: " + host).status()).isEqualTo(status);
        }
    }

    @Test
    void needsExactlyOneHost() throws Exception {
        try (Served served = new Served(Map.of())) {
            assertThat(served.ask("GET /").status()).isEqualTo(400);
            assertThat(served.ask("GET /", "Host: localhost", "Host: other.example")
                            .status())
                    .isEqualTo(400);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/main.js",
                "/metrics",
                "/api/state",
                "/api/trend?sensor=imu0",
                "/api/live?sensor=imu0",
                "/download?sensor=imu0&part=test&name=a.csv"
            })
    void everyPathNeedsTheToken(String path) throws Exception {
        try (Served served = new Served(Map.of("token", TOKEN))) {
            served.offerFile(1, () -> new ByteArrayInputStream(new byte[1]));
            assertThat(served.get(path).status()).isEqualTo(401);
            assertThat(served.get(path).head()).contains("www-authenticate: basic");
            Map<String, Integer> statuses = Map.of(
                    "Bearer " + TOKEN,
                    200,
                    "bearer  " + TOKEN,
                    200,
                    basic("anybody:" + TOKEN),
                    200,
                    basic(":" + TOKEN),
                    200,
                    "Bearer " + TOKEN + "0",
                    401,
                    "Bearer " + TOKEN.substring(1),
                    401,
                    basic(TOKEN + ":"),
                    401,
                    "Basic ???",
                    401,
                    "Bearer",
                    401);
            for (var attempt : statuses.entrySet()) {
                var answer = served.ask("GET " + path, "Host: localhost", "Authorization: " + attempt.getKey());
                assertThat(answer.status()).as(attempt.getKey()).isEqualTo(attempt.getValue());
                assertThat(answer.toString()).doesNotContain("s3cret");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "DELETE", "OPTIONS", "TRACE"})
    void isReadOnly(String method) throws Exception {
        try (Served served = new Served(Map.of())) {
            assertThat(served.ask(method + " /", "Host: localhost").status()).isEqualTo(405);
        }
    }

    @Test
    void headHasTheHeadersAlone() throws Exception {
        try (Served served = new Served(Map.of())) {
            var answer = served.ask("HEAD /", "Host: localhost");
            assertThat(answer.head())
                    .contains(" 200 ", "text/html", "default-src 'none'", "nosniff")
                    .doesNotContain("unsafe");
            assertThat(answer.body()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/../page/main.js",
                "/uplot/../main.js",
                "/%2e%2e/page/main.js",
                "/main.js/",
                "/uplot/",
                "/nothing.js",
                "/io/bmi160/web/Token.class",
                "/META-INF/MANIFEST.MF",
                "/metrics/x",
                "/download?sensor=imu0&part=test&name=../a.csv",
                "/download?sensor=imu0&part=test&name=a.csv%0d%0aX:y",
                "/download?sensor=..&part=test&name=a.csv",
                "/download?sensor=imu0&part=other&name=a.csv"
            })
    void servesNoOtherFile(String path) throws Exception {
        try (Served served = new Served(Map.of())) {
            served.offerFile(1, () -> new ByteArrayInputStream(new byte[1]));
            assertThat(served.get(path).status()).isEqualTo(404);
        }
    }

    @Test
    void refusesALongAddress() throws Exception {
        try (Served served = new Served(Map.of())) {
            assertThat(served.get("/api/state?sensor=" + "a".repeat(3000)).status())
                    .isEqualTo(414);
        }
    }

    private static String basic(String credentials) {
        return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    }
}
