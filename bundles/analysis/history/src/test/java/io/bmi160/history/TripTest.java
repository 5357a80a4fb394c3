package io.bmi160.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.kit.result.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TripTest {
    private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

    @TempDir
    Path state;

    private HistoryFixture history;

    @AfterEach
    void close() {
        history.close();
    }

    private void startCrate(int atSeconds) {
        history = new HistoryFixture(state, START.plusSeconds(atSeconds))
                .reading("attitude.tilt.deg", seconds -> atSeconds == 0 ? 91 : 2, Double.NaN, 30)
                .reading("shock.captures", seconds -> 0);
    }

    private void pass(int seconds) {
        history.run(Duration.ofSeconds(seconds));
    }

    private void tilt(String condition) {
        history.event("attitude.condition", Map.of("condition", condition));
    }

    private Trip trip(Instant from, Instant to) throws IOException {
        return Trip.of(history, "imu0", from, to).orElseThrow();
    }

    /** On its side from 100 to 125 s and from 200 to 620 s, with the gateway off from 300 to 600 s. */
    private void travel() {
        startCrate(0);
        tilt("OK");
        pass(100);
        tilt("ALARM");
        pass(25);
        tilt("OK");
        pass(5);
        history.event("shock.capture", Map.of("peak.mps2", 98.0665, "severity.mps2", 98.0665, "file", "/a/hit.csv"));
        pass(20);
        history.sensorFails("The bus is gone.");
        pass(40);
        history.sensorRecovers();
        pass(10);
        tilt("ALARM");
        history.event("shock.unstored", Map.of("peak.mps2", 49.0, "severity.mps2", 200.0, "clipped", true));
        pass(100);
        history.close();
        startCrate(600);
        tilt("UNKNOWN");
        pass(10);
        tilt("ALARM");
        pass(10);
        tilt("OK");
        pass(80);
    }

    @Test
    void aTripHasItsWorstShocksItsTimeOnItsSideAndItsOutages() throws IOException {
        travel();
        Trip trip = trip(Span.BEGINNING, Span.END);

        assertThat(trip.from).isEqualTo(START);
        assertThat(trip.to).isEqualTo(START.plusSeconds(700));
        assertThat(Json.of(TripCommand.json("imu0", trip)))
                .contains("\"shocks\":2", "\"tilts\":2,\"tilted_s\":445,\"greatest_tilt_deg\":91")
                .contains("\"outages\":2,\"outage_s\":340");
        assertThat(TripCommand.text("imu0", trip))
                .containsSubsequence("08:03:20", "at least 5.0 g", "08:02:10", "10.0 g", " hit.csv")
                .containsSubsequence("7 min 25 s", "08:03:20  7 min 0 s", "08:01:40  25 s")
                .containsSubsequence("08:05:00  5 min 0 s", "08:02:30  40 s", "The bus is gone.");
    }

    @Test
    void aSpanCutsATiltAndAnOutageThatBeganBeforeIt() throws IOException {
        travel();
        Trip trip = trip(START.plusSeconds(400), START.plusSeconds(610));

        assertThat(trip.tilted.total).hasSeconds(210);
        assertThat(trip.outages.total).hasSeconds(200);
        assertThat(trip.shocks).isZero();
        assertThat(Trip.of(history, "imu0", START.minusSeconds(9000), START.minusSeconds(8000)))
                .isEmpty();
    }

    @Test
    void aTiltThatLastsCountsUpToThePresent() throws IOException {
        startCrate(0);
        pass(7);
        tilt("ALARM");
        pass(25);

        assertThat(trip(Span.BEGINNING, Span.END).tilted.total).hasSeconds(25);
    }

    @Test
    void aTiltThatOutlastsTheLoggerCountsUpToItsStop() throws IOException {
        startCrate(0);
        pass(7);
        tilt("ALARM");
        pass(25);
        history.close();
        history = new HistoryFixture(state, START.plusSeconds(9000));
        // As for a command, which adds no run of its own.
        history.kill();

        assertThat(trip(Span.BEGINNING, Span.END).tilted.total).hasSeconds(25);
    }

    @Test
    void theWorstOfManyShocksIsFoundEvenIfItWasTheFirst() throws IOException {
        startCrate(0);
        for (int shock = 600; shock > 0; shock--) {
            pass(5);
            history.event("shock.capture", Map.of("peak.mps2", (double) shock));
        }
        pass(10);
        Trip trip = trip(Span.BEGINNING, Span.END);

        assertThat(trip.shocks).isEqualTo(600);
        assertThat(trip.worstShocks)
                .extracting(shock -> Trip.number(shock, "peak.mps2"))
                .containsExactly(600.0, 599.0, 598.0, 597.0, 596.0);
    }

    @Test
    void whatNoPartWatchedIsNotReportedAsUneventful() throws IOException {
        history = new HistoryFixture(state, START).reading("attitude.tilt.deg", seconds -> 91);
        pass(60);
        Trip trip = trip(Span.BEGINNING, Span.END);

        assertThat(Json.of(TripCommand.json("imu0", trip)))
                .contains("\"shocks\":null", "\"tilted_s\":null", "\"outages\":0");
        assertThat(TripCommand.text("imu0", trip)).contains("io.bmi160.shock", "alarm.tilt.deg");
    }
}
