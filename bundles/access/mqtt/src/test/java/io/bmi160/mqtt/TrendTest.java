package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.history.Episode;
import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.api.history.TrendPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The trend's numbers, order and cursor, in virtual time. The store is a stand-in, with a row for every 10 s. */
class TrendTest implements History {
    private static final long START_SECONDS = 1_800_000_000;
    private static final String TREND = "p/imu0/trend";
    private static final Map<String, String> MINUTES = Map.of("trend.interval.s", "60");

    @TempDir
    Path state;

    private final VirtualBroker broker = new VirtualBroker();
    private final TreeSet<Long> rowStarts = new TreeSet<>();
    private VirtualPublisher publisher;
    private boolean isSimulated;
    private double seconds;
    private double runStartSeconds;
    private long clockSeconds = START_SECONDS;
    private long correctionSeconds;
    private long coarseUntilSeconds;
    private int mostAtOnce = Integer.MAX_VALUE;
    private IOException failure;
    private Long storedUntilSeconds;
    private String storeProblem;

    @AfterEach
    void stop() {
        publisher.close();
    }

    private long now() {
        return clockSeconds + (long) seconds;
    }

    @Override
    public Optional<HistoryStatus> status(String sensor) {
        return Optional.of(new HistoryStatus(
                Duration.ofSeconds(10),
                List.of("level", "steps", "gyro"),
                Instant.ofEpochSecond(now()),
                Instant.ofEpochSecond(storedUntilSeconds == null ? now() / 10 * 10 : storedUntilSeconds),
                Duration.ofSeconds(correctionSeconds),
                storeProblem));
    }

    @Override
    public List<List<TrendPoint>> intervals(String sensor, Instant after, Duration length, int max) throws IOException {
        if (failure != null) {
            throw failure;
        }
        return rowStarts.stream()
                .map(row -> {
                    long step = row < coarseUntilSeconds ? 300 : length.getSeconds();
                    return List.of(
                            Instant.ofEpochSecond(row / step * step), Instant.ofEpochSecond(row / step * step + step));
                })
                .filter(span -> span.get(1).isAfter(after) && span.get(1).getEpochSecond() <= now())
                .distinct()
                .limit(Math.min(max, mostAtOnce))
                .map(span -> List.of(
                        new TrendPoint("level", span.get(0), span.get(1), 0.1f, 1 / 3.0, 2, Double.NaN, Double.NaN),
                        new TrendPoint(
                                "steps",
                                span.get(0),
                                span.get(1),
                                12345678,
                                12345678.4,
                                12345679,
                                Double.NaN,
                                Double.NaN)))
                .toList();
    }

    @Override
    public List<String> readings(String sensor) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<TrendPoint> trend(String sensor, String reading, Instant from, Instant to, int maxPoints) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<StoredEvent> events(String sensor, Instant from, Instant to, Set<String> types, int max) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<Episode> episodes(String sensor, Instant from, Instant to, int max) {
        throw new UnsupportedOperationException();
    }

    private void restart(Map<String, String> keys) throws Exception {
        if (publisher != null) {
            publisher.kill();
        }
        publisher = new VirtualPublisher(state, broker, keys, seconds);
        publisher.shared.history = this;
        publisher.shared.sources.sensors.add(Parts.sensor("imu0", isSimulated));
        publisher.setConnected(true);
        runStartSeconds = seconds;
        correctionSeconds = 0;
    }

    private void run(double forSeconds) throws Exception {
        for (double end = seconds + forSeconds; seconds < end; seconds += 0.5) {
            rowStarts.add(now() / 10 * 10);
            publisher.step(seconds);
        }
    }

    private void storePast(long forSeconds) {
        LongStream.range(0, forSeconds / 60).forEach(minute -> rowStarts.add(now() - forSeconds + 60 * minute));
    }

    private void setClock(long bySeconds) {
        Set<Long> ofThisRun = rowStarts.subSet(clockSeconds + (long) runStartSeconds, now() + 1);
        List<Long> moved = ofThisRun.stream().map(row -> row + bySeconds).toList();
        ofThisRun.clear();
        rowStarts.addAll(moved);
        clockSeconds += bySeconds;
        correctionSeconds += bySeconds;
    }

    private List<Long> all(String member) {
        return broker.on(TREND).stream()
                .map(message -> message.get(member).asLong())
                .toList();
    }

    private List<Long> endMinutes() {
        return all("time_s").stream().map(time -> (time - START_SECONDS) / 60).toList();
    }

    @Test
    void aMessageHasTheChosenReadingsThatHadAValue() throws Exception {
        restart(Map.of());
        run(302);
        publisher.configure(Map.of("trend.readings", "lev*, gyro"));
        run(300);

        assertThat(broker.on(TREND).get(0).toString())
                .startsWith("{\"version\":1,")
                .endsWith(
                        "\"seq\":1,\"time_s\":1800000300,\"sensor\":\"imu0\",\"duration_s\":300,\"lost_before\":0,\"lost\":0,"
                                + "\"readings\":{\"level\":{\"min\":0.1,\"mean\":0.333333,\"max\":2},"
                                + "\"steps\":{\"min\":12345678,\"mean\":12345678,\"max\":12345679}}}");
        assertThat(broker.on(TREND).get(1).get("readings").fieldNames())
                .toIterable()
                .containsExactly("level");
        assertThat(broker.retained).doesNotContainKey(TREND);
        assertThat(publisher.shared.health.trouble()).isEmpty();
    }

    @Test
    void theCursorMovesOnlyWithAnAcknowledgement() throws Exception {
        broker.acknowledges = false;
        restart(Map.of("trend.interval.s", "60", "keep.alive.s", "600"));
        run(185);
        assertThat(publisher.shared.trends.queued("imu0")).isEqualTo(3);
        publisher.close();

        broker.acknowledges = true;
        restart(MINUTES);
        run(5);
        assertThat(all("seq")).containsExactly(1L, 2L, 3L, 1L, 2L, 3L);
        assertThat(endMinutes()).containsExactly(1L, 2L, 3L, 1L, 2L, 3L);
        assertThat(publisher.shared.trends.queued("imu0")).isZero();
        publisher.close();

        restart(MINUTES);
        run(5);
        assertThat(broker.on(TREND)).hasSize(6);
    }

    @Test
    void aKillCostsAtMostTwelveDuplicates() throws Exception {
        restart(MINUTES);
        run(15 * 60 + 5);
        broker.received.clear();
        restart(MINUTES);
        run(5);

        assertThat(all("seq")).containsExactly(13L, 14L, 15L);
        assertThat(endMinutes()).containsExactly(13L, 14L, 15L);
    }

    @Test
    void aStoredCursorGoesOnAndCountsTheTimeInWhichTheGatewayWasOff() throws Exception {
        Files.copy(Path.of("src/test/resources/stored/trend.imu0.properties"), state.resolve("trend.imu0.properties"));
        restart(MINUTES);
        run(125);

        assertThat(all("seq")).containsExactly(4722L, 4723L);
        assertThat(all("lost_before")).containsExactly(10L, 0L);
        assertThat(all("lost")).containsExactly(22L, 22L);
    }

    @Test
    void aDamagedCursorCostsDuplicatesOfTwoDaysAtMost() throws Exception {
        Files.writeString(state.resolve("trend.imu0.properties"), "seq=7\0\0\0");
        storePast(3 * 86_400);
        restart(Map.of("trend.interval.s", "3600"));
        run(20);

        assertThat(all("seq"))
                .containsExactlyElementsOf(LongStream.rangeClosed(1, 48).boxed().toList());
        assertThat(state.resolve("trend.imu0.properties.damaged")).exists();
    }

    @Test
    void aSimulatedSensorIsMarkedAndLeavesTheRealOnesCursorAlone() throws Exception {
        Path real = Files.copy(
                Path.of("src/test/resources/stored/trend.imu0.properties"), state.resolve("trend.imu0.properties"));
        isSimulated = true;
        restart(MINUTES);
        run(65);
        publisher.close();

        assertThat(broker.on(TREND)).singleElement().asString().contains("\"seq\":1,", "\"simulated\":true");
        assertThat(real).content().contains("seq=4711");
    }

    @Test
    void onASlowLinkTheBacklogFollowsTheAlarmsOldestFirstAndLiveDataGoesOn() throws Exception {
        broker.bytesPerSecond = 1200;
        storePast(36_000);
        restart(MINUTES);
        publisher.shared.sources.readings.add(Parts.readings(3000));
        for (int i = 0; i < 40; i++) {
            publisher.shared.inbox.put(
                    new OutgoingEvent("imu0", "alarms.condition", Instant.now(), System.nanoTime(), 0, Map.of()));
        }
        run(129);
        assertThat(publisher.shared.trends.queued("imu0")).isGreaterThan(100);
        assertThat(broker.on("p/imu0/readings")).hasSizeGreaterThanOrEqualTo(12);
        assertThat(broker.received.stream().map(VirtualBroker.Message::topic).takeWhile(topic -> !topic.equals(TREND)))
                .filteredOn(topic -> topic.endsWith("alarms.condition"))
                .hasSize(40);
        assertThat(broker.on(TREND))
                .filteredOn(message -> message.has("ahead"))
                .extracting(message -> message.get("seq").asLong() + " " + message.get("time_s"))
                .containsExactly("600 1800000000", "601 1800000060", "602 1800000120");

        run(120);
        assertThat(broker.on(TREND))
                .filteredOn(message -> !message.has("ahead"))
                .extracting(message -> message.get("seq").asLong())
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, 604).boxed().toList());
    }

    @Test
    void aBacklogGoesOnAtOnceWhereTheStoreStopsAtAHole() throws Exception {
        mostAtOnce = 3;
        storePast(9000);
        restart(Map.of());
        run(8);

        assertThat(all("seq"))
                .containsExactlyElementsOf(LongStream.rangeClosed(1, 30).boxed().toList());
    }

    @Test
    void readingsThatFillTheLinkLeaveTheTrendItsShare() throws Exception {
        broker.bytesPerSecond = 1200;
        storePast(3600);
        restart(Map.of("trend.interval.s", "60", "interval.s", "1"));
        publisher.shared.sources.readings.add(Parts.readings(3000));
        run(59);

        assertThat(all("seq")).contains(59L);
    }

    @Test
    void anotherIntervalOrACoarserStoreSkipsNoTime() throws Exception {
        restart(MINUTES);
        run(305);
        publisher.close();
        publisher.configure(Map.of("trend.interval.s", "0"));
        run(600);
        coarseUntilSeconds = START_SECONDS + 900;
        restart(Map.of("trend.interval.s", "55"));
        run(60);
        publisher.configure(Map.of("trend.interval.s", "120"));
        run(120);

        assertThat(endMinutes()).containsExactly(1L, 2L, 3L, 4L, 5L, 10L, 15L, 16L, 18L);
        assertThat(all("duration_s")).endsWith(60L, 300L, 300L, 60L, 120L);
        assertThat(all("seq")).endsWith(5L, 10L, 15L, 16L, 17L);
        assertThat(all("lost")).containsOnly(0L);
    }

    @Test
    void whatWasSentBeforeTheClockWasSetIsMarkedAndComesAgainWithItsTime() throws Exception {
        clockSeconds = 0;
        restart(MINUTES);
        run(125);
        assertThat(broker.on(TREND)).hasSize(2).allMatch(message -> message.has("time_doubtful"));
        broker.received.clear();

        setClock(START_SECONDS);
        run(60);
        assertThat(endMinutes()).containsExactly(1L, 2L, 3L);
        assertThat(all("seq")).containsExactly(3L, 4L, 5L);
        assertThat(all("lost")).containsOnly(0L);
    }

    @Test
    void aBacklogOutlastsAStartWithoutAClock() throws Exception {
        restart(MINUTES);
        publisher.setConnected(false);
        run(180);
        clockSeconds = 0;
        restart(MINUTES);
        run(900);
        assertThat(broker.on(TREND)).isEmpty();
        assertThat(publisher.shared.health.problem()).contains("imu0", "clock");

        setClock(START_SECONDS + 600);
        run(5);
        assertThat(endMinutes()).startsWith(1L, 2L, 3L, 14L).hasSize(3 + 15);
        assertThat(all("lost")).endsWith(10L);
    }

    @Test
    void aClockThatIsSetBackHidesNoInterval() throws Exception {
        clockSeconds += 86_400;
        restart(MINUTES);
        run(125);
        broker.received.clear();
        setClock(-86_400);
        run(60);

        assertThat(endMinutes()).containsExactly(1L, 2L, 3L);
    }

    @Test
    void norDoesOneThatWasAheadInAnEarlierRun() throws Exception {
        clockSeconds += 86_400;
        restart(MINUTES);
        run(120.5);
        publisher.close();
        broker.received.clear();
        clockSeconds -= 86_400;
        restart(MINUTES);
        run(665);

        assertThat(endMinutes())
                .containsExactlyElementsOf(LongStream.rangeClosed(3, 13).boxed().toList());
    }

    @Test
    void aStepBackWithinAnIntervalSendsThatIntervalAgain() throws Exception {
        restart(Map.of());
        run(920);
        broker.received.clear();

        // What is measured next falls into the interval that has just been sent.
        setClock(-200);
        run(200);

        assertThat(endMinutes()).containsExactly(10L, 15L);
        assertThat(all("seq")).containsExactly(4L, 5L);
        assertThat(all("lost")).containsOnly(0L);
    }

    private void runAndRestartEightMinutesBehind() throws Exception {
        restart(Map.of());
        run(905);
        publisher.close();
        broker.received.clear();

        clockSeconds -= 480;
        restart(Map.of());
    }

    @Test
    void soDoesAStartWithAClockThatIsSomeMinutesBehindTheLastRuns() throws Exception {
        runAndRestartEightMinutesBehind();
        run(1100);

        assertThat(endMinutes()).containsExactly(10L, 15L, 20L, 25L);
    }

    @Test
    void butNotIfThatClockIsSoonSetRight() throws Exception {
        runAndRestartEightMinutesBehind();
        run(60);
        setClock(480);
        run(860);

        assertThat(endMinutes()).containsExactly(20L, 25L, 30L);
    }

    @Test
    void aStoreThatCannotBeWrittenIsReportedAtTheBroker() throws Exception {
        restart(MINUTES);
        storeProblem = "The key readings names levle.";
        run(125);
        assertThat(publisher.shared.health.trouble()).as("it is still written").isEmpty();

        storedUntilSeconds = START_SECONDS + 120;
        storeProblem = "The disk is full.";
        run(180);
        assertThat(broker.retained.get("p/status").get("problem").asText()).contains("imu0", "The disk is full.");

        storedUntilSeconds = null;
        run(10);
        assertThat(endMinutes()).containsExactly(1L, 2L, 3L, 4L, 5L);
        assertThat(broker.retained.get("p/status").get("problem").isNull()).isTrue();
    }

    @Test
    void aStoreThatCannotBeReadIsReportedAndCostsNothing() throws Exception {
        restart(MINUTES);
        failure = new IOException("The disk is gone.");
        run(125);
        assertThat(broker.retained.get("p/status").get("problem").asText()).contains("imu0", "The disk is gone.");

        failure = null;
        run(10);
        assertThat(endMinutes()).containsExactly(1L, 2L);
        assertThat(broker.retained.get("p/status").get("problem").isNull()).isTrue();
    }

    @Test
    void whatIsAskedForAndMissingIsNamed() throws Exception {
        restart(Map.of("trend.readings", "level, levle"));
        run(12);
        assertThat(publisher.shared.health.trouble().orElseThrow())
                .contains("trend.readings", "levle")
                .doesNotContain("level");

        restart(Map.of());
        publisher.shared.history = null;
        run(12);
        assertThat(publisher.shared.health.trouble())
                .as("nobody asked for a trend")
                .isEmpty();
        publisher.configure(MINUTES);
        run(12);
        JsonNode status = broker.retained.get("p/status");
        assertThat(status.get("problem").asText()).contains("not installed", "io.bmi160.history");

        publisher.shared.history = Parts.stub(History.class, Map.of("status", Optional.empty()));
        run(2);
        assertThat(publisher.shared.health.problem()).contains("no sensor has a history", "io.bmi160.history");
    }
}
