package io.bmi160.itests.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.StoredFile;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The web server's metrics, and its routes that are for other programs. */
final class WebOutputs {
    private static final String TOKEN = "not-a-real-token-0123";
    private static final String BEARER = "Bearer " + TOKEN;
    private static final String BASIC = "Basic " + Base64.getEncoder().encodeToString(("any:" + TOKEN).getBytes(UTF_8));
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"(?:[^\"\\\\]|\\\\.)*+\"");
    private static final Pattern READING = Pattern.compile("\\(reading (\\S+)\\)$");

    final Outputs served = new Outputs("web");

    private final Gateway gateway;
    private final Map<String, Part> owners;
    private final Set<String> scrapedReadings = new HashSet<>();
    private int port;

    WebOutputs(Gateway gateway) {
        this.gateway = gateway;
        owners = Declared.owners(gateway, Declared::readingNames);
    }

    void awaitMetric(String reading) throws IOException {
        start();
        await().atMost(Gateway.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> {
                    if (!scrapedReadings.contains(reading)) {
                        scrape();
                    }
                    assertThat(scrapedReadings)
                            .as("the readings that were a metric")
                            .contains(reading);
                });
    }

    /** Some part must have stored a file, or be about to. */
    void addRoutes() throws Exception {
        start();
        String download =
                Gateway.awaitValue(this::download, Optional::isPresent).orElseThrow();
        for (String path : List.of("/", "/metrics", download)) {
            for (String method : List.of("GET", "HEAD")) {
                for (String authorization : List.of(BEARER, BASIC)) {
                    HttpURLConnection answer = request(method, path, authorization);
                    served.add(
                            Part.named("web"),
                            "route " + method + " " + path.replaceAll("=[^&]*", "="),
                            answer.getResponseCode() + " " + answer.getContentType() + ", with "
                                    + authorization.replaceFirst(" .*", ""));
                    answer.disconnect();
                }
            }
        }
    }

    /** Most scenarios need no server. */
    private void start() throws IOException {
        if (port == 0) {
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
                port = free.getLocalPort();
            }
            assertThat(gateway.configure("io.bmi160.web", Map.of("port", port, "token", TOKEN))
                            .configurationError())
                    .isEmpty();
        }
    }

    /** A family's help and type come before its series. */
    private void scrape() throws IOException {
        String scrape =
                new String(request("GET", "/metrics", BEARER).getInputStream().readAllBytes(), UTF_8);
        Part owner = null;
        String type = null;
        for (String line : scrape.lines().toList()) {
            String[] words = line.split("[ {]", -1);
            if (line.startsWith("# HELP ")) {
                Optional<String> reading = READING.matcher(line)
                        .results()
                        .map(found -> found.group(1))
                        .findAny();
                reading.ifPresent(scrapedReadings::add);
                owner = reading.map(owners::get).orElse(Part.named("web"));
            } else if (line.startsWith("# TYPE ")) {
                type = words[3];
            } else {
                String labels = LABEL.matcher(line)
                        .results()
                        .map(label -> label.group(1))
                        .collect(joining(",", "{", "}"));
                served.add(owner, "metric " + words[0], type + " " + labels);
            }
        }
    }

    private Optional<String> download() throws IOException {
        for (FileSource source : gateway.services(FileSource.class, null)) {
            List<StoredFile> files = source.files(Plant.SENSOR);
            if (!files.isEmpty()) {
                return Optional.of("/download?sensor=" + Plant.SENSOR + "&part=" + source.factoryPid() + "&name="
                        + files.get(0).name());
            }
        }
        return Optional.empty();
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
