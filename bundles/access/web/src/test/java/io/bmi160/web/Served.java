package io.bmi160.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.kit.result.Sources;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server on a free loopback port, with a clock that the test turns, and a client that sends what it is told. */
final class Served implements AutoCloseable {
    final Sources sources = new Sources();
    final Services services = new Services(sources);
    final CommandRuns runs = new CommandRuns();
    final Recent recent = new Recent();
    final AtomicLong clockNanos = new AtomicLong();
    final Server server;
    private final List<Socket> sockets = new ArrayList<>();

    record Answer(int status, String head, String body) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(body);
        }
    }

    /** The server goes by the readings for all but the sensor's name and its streams. */
    record NamedSensor(String sensor) implements Bmi160 {
        private static final SensorStatus STATUS = runningStatus();

        private static SensorStatus runningStatus() {
            try (SimulatedSensor imu = new SimulatedSensor()) {
                imu.run(Duration.ofSeconds(1));
                return imu.status();
            }
        }

        @Override
        public Optional<io.bmi160.api.Sample> latest() {
            return Optional.empty();
        }

        @Override
        public SensorStatus status() {
            return STATUS;
        }
    }

    Served(Map<String, ?> keys) throws IOException {
        Map<String, Object> all = new HashMap<>(keys);
        all.putIfAbsent("port", 0);
        sources.sensors.add(new NamedSensor("imu0"));
        server = new Server(
                new CheckedConfig<>(all, WebSettings::new).settings(), services, recent, runs, clockNanos::get);
    }

    void offer(Reading... readings) {
        sources.readings.add(new ReadingSource() {
            @Override
            public String factoryPid() {
                return "test";
            }

            @Override
            public List<ReadingSpec> specs() {
                return Stream.of(readings).map(Reading::spec).toList();
            }

            @Override
            public List<Reading> read(String sensor) {
                return List.of(readings);
            }
        });
    }

    /** Offers {@code a.csv}, of the part {@code test}. */
    void offerFile(long sizeBytes, Supplier<InputStream> content) {
        sources.files.add(new FileSource() {
            @Override
            public String factoryPid() {
                return "test";
            }

            @Override
            public List<StoredFile> files(String sensor) {
                return List.of(new StoredFile("a.csv", Instant.EPOCH, sizeBytes, Map.of()));
            }

            @Override
            public InputStream open(String sensor, String anyName) {
                return content.get();
            }
        });
    }

    Socket begin(String text) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
        sockets.add(socket);
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        return socket;
    }

    Answer get(String target) throws IOException {
        return ask("GET " + target, "Host: localhost");
    }

    Answer ask(String methodAndTarget, String... headers) throws IOException {
        return answerOn(begin(request(methodAndTarget, headers)));
    }

    /** HTTP/1.0 has no chunks, and ends a body by closing. */
    static String request(String methodAndTarget, String... headers) {
        return methodAndTarget + " HTTP/1.0\r\n"
                + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n";
    }

    static Answer answerOn(Socket socket) throws IOException {
        String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
        return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0].toLowerCase(Locale.ROOT), parts[1]);
    }

    @Override
    public void close() throws IOException {
        server.close();
        runs.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
