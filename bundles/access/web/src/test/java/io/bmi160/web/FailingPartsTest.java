package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.history.Episode;
import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the page is told when a part throws or hangs. */
class FailingPartsTest {
    private static final String TREND = "/api/trend?sensor=imu0&span_s=86400";
    private static final Instant NOW = Instant.parse("2026-12-31T00:00:00Z");

    /** Each method that has no answer throws. */
    private static <T> T part(Class<T> type, Map<String, Callable<?>> answers) {
        Callable<?> broken = () -> {
            throw new IllegalStateException("broken");
        };
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) ->
                        answers.getOrDefault(method.getName(), broken).call()));
    }

    private static History history(Callable<List<Episode>> episodes) {
        List<String> readings = List.of("valve.flow.mps");
        HistoryStatus status = new HistoryStatus(Duration.ofSeconds(10), readings, NOW, NOW, Duration.ZERO, null);
        return part(
                History.class,
                Map.of(
                        "status",
                        () -> Optional.of(status),
                        "readings",
                        () -> readings,
                        "trend",
                        List::of,
                        "episodes",
                        episodes));
    }

    @Test
    void aPartWithoutHeadlinesOrAWarningStillShowsThatItThrows() throws Exception {
        try (Served served = new Served(Map.of())) {
            List<ReadingSpec> specs = List.of(ReadingSpec.counter("valve.turns", "Turns"));
            served.sources.readings.add(
                    part(ReadingSource.class, Map.of("factoryPid", () -> "com.example.valve", "specs", () -> specs)));
            served.services.parts.add(part(ConfiguredPart.class, Map.of("sensor", () -> "imu0")));
            JsonNode sensor = served.get("/api/state").json().at("/sensors/0");
            assertThat(sensor.at("/parts/0/readings/valve.turns/problem").asText())
                    .contains("valve failed: ", "broken");
            assertThat(sensor.at("/warnings/0").asText()).contains("broken");
        }
    }

    @Test
    void aHistoryThatFailsWithoutAMessageStillGivesAProblem() throws Exception {
        try (Served served = new Served(Map.of())) {
            served.services.histories.add(history(() -> {
                throw new IOException();
            }));
            assertThat(served.get(TREND).json().at("/head/problem").asText()).contains("IOException");
        }
    }

    @Test
    void aTrendSaysFromWhenItsAlarmsAreComplete() throws Exception {
        try (Served served = new Served(Map.of())) {
            Instant first = NOW.minusSeconds(TrendView.MOST_EPISODES);
            List<Episode> shocks = new ArrayList<>(IntStream.range(0, TrendView.MOST_EPISODES)
                    .mapToObj(first::plusSeconds)
                    .map(at -> new Episode(Episode.Kind.ALARM, "shock", at, at, "A knock"))
                    .toList());
            served.services.histories.add(history(() -> shocks));
            assertThat(served.get(TREND).json().at("/head/alarms_from_s").asLong())
                    .isEqualTo(first.getEpochSecond());
            shocks.remove(0);
            assertThat(served.get(TREND).json().get("head").has("alarms_from_s"))
                    .isFalse();
        }
    }

    @Test
    void aHistoryThatHangsLeavesTheStateAndTheMetricsServed() throws Exception {
        Semaphore disk = new Semaphore(0);
        try (Served served = new Served(Map.of())) {
            served.services.histories.add(history(() -> {
                disk.acquire();
                return List.of();
            }));
            List<Socket> clients = new ArrayList<>();
            try {
                for (int i = 0; i < Workers.THREADS + 4; i++) {
                    clients.add(served.begin(Served.request("GET " + TREND, "Host: localhost")));
                }
                await().until(() -> disk.getQueueLength() >= DiskTurns.AT_ONCE);
                assertThat(served.get(TREND).status()).isEqualTo(503);
                assertThat(served.get("/api/state").status()).isEqualTo(200);
                assertThat(served.get("/metrics").status()).isEqualTo(200);
            } finally {
                disk.release(Integer.MAX_VALUE);
            }
            for (Socket client : clients) {
                assertThat(Served.answerOn(client).status()).isIn(200, 503);
            }
            assertThat(served.get(TREND).status()).isEqualTo(200);
        }
    }
}
