package io.bmi160.itests.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Records the routes that are for other programs, and the metrics once every reading has had a value. */
class PromisedWebIT {
    private static final String TOKEN = "not-a-real-token-0123";
    private static final String BEARER = "Bearer " + TOKEN;
    private static final String BASIC = "Basic " + Base64.getEncoder().encodeToString(("any:" + TOKEN).getBytes(UTF_8));
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"(?:[^\"\\\\]|\\\\.)*+\"");

    @RegisterExtension
    final Gateway gateway = new Gateway();

    @AutoClose
    final Broker broker = new Broker();

    private final Outputs served = new Outputs("web.txt");
    private int port;

    PromisedWebIT() throws IOException {}

    @Test
    void noneHasGoneAndEachNewOneIsRecorded() throws Exception {
        Plant plant = new Plant(gateway);
        broker.passOn(message -> {});
        plant.add("mqtt", Map.of("url", broker.url()));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            port = free.getLocalPort();
        }
        plant.add("web", Map.of("port", port, "token", TOKEN));
        plant.chip.setMotion(Motion.lively());

        addMetrics();
        plant.chip.setMotion(Motion.still());
        addRoutes();

        served.requireKept();
    }

    private void addMetrics() throws Exception {
        Set<String> unseen = gateway.readings().stream().map(ReadingSpec::name).collect(toCollection(TreeSet::new));
        await().atMost(Gateway.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> {
                    String scrape = new String(
                            request("GET", "/metrics", BEARER).getInputStream().readAllBytes(), UTF_8);
                    addSeries(scrape);
                    unseen.removeIf(reading -> scrape.contains("(reading " + reading + ")"));
                    assertThat(unseen).as("readings that never were a metric").isEmpty();
                });
    }

    private void addSeries(String scrape) {
        Map<String, String> types = new HashMap<>();
        for (String line : scrape.lines().toList()) {
            String[] words = line.split("[ {]", -1);
            if (line.startsWith("# TYPE ")) {
                types.put(words[2], words[3]);
            } else if (!line.startsWith("#")) {
                String labels = LABEL.matcher(line)
                        .results()
                        .map(label -> label.group(1))
                        .collect(joining(",", "{", "}"));
                served.add("metric " + words[0], types.get(words[0]) + " " + labels);
            }
        }
    }

    private void addRoutes() throws Exception {
        FileSource captures = gateway.service(FileSource.class, "(service.id=*)");
        List<String> paths = List.of(
                "/",
                "/metrics",
                "/download?sensor=imu0&part=io.bmi160.shock&name="
                        + Gateway.awaitValue(() -> captures.files("imu0"), files -> !files.isEmpty())
                                .get(0)
                                .name());
        for (String path : paths) {
            for (String method : List.of("GET", "HEAD")) {
                for (String authorization : List.of(BEARER, BASIC)) {
                    HttpURLConnection answer = request(method, path, authorization);
                    served.add(
                            "route " + method + " " + path.replaceAll("=[^&]*", "="),
                            answer.getResponseCode() + " " + answer.getContentType() + ", with "
                                    + authorization.replaceFirst(" .*", ""));
                    answer.disconnect();
                }
            }
        }
    }

    private HttpURLConnection request(String method, String path, String authorization) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestMethod(method);
        connection.setRequestProperty("Authorization", authorization);
        connection.setReadTimeout((int) Gateway.PATIENCE.toMillis());
        return connection;
    }
}
