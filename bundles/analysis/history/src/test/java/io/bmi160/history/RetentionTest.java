package io.bmi160.history;

import static io.bmi160.history.Stored.LEVEL;
import static io.bmi160.history.Stored.SENSOR;
import static io.bmi160.history.Stored.START;
import static io.bmi160.history.Stored.at;
import static io.bmi160.history.Stored.events;
import static io.bmi160.history.Stored.number;
import static io.bmi160.history.Stored.problem;
import static io.bmi160.history.Stored.trend;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.history.StoredEvent;
import io.bmi160.api.history.TrendPoint;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
    private static final int DAY = 86_400;

    @TempDir
    Path state;

    @Test
    @Tag("thorough")
    void eachTierIsKeptForItsTimeAndTheyJoinWithoutAGap() throws Exception {
        Instant end = at(1100L * DAY);
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.event("tap", Map.of()).reading(LEVEL, time -> 1).fill(at(10 * DAY), end);
            // Each tier gets two days more than it keeps.
            history.event("tap", Map.of()).fill(end, end.minus(ofDays(2))).run(ofMinutes(62));

            Map<String, Integer> days = Map.of("fine", 2, "5min", 31, "hour", 1096);
            for (String tier : days.keySet()) {
                assertThat(number(
                                history.file(),
                                "SELECT sum(duration_s) FROM trend WHERE reading = 'level' AND tier = '" + tier + "'"))
                        .as(tier)
                        .isBetween(days.get(tier) * (double) DAY, days.get(tier) * (double) DAY + 7200);
            }
            assertThat(events(history, "tap")).extracting(StoredEvent::wallTime).containsExactly(at(10 * DAY));
            assertContiguous(history.intervals(SENSOR, end.minus(ofDays(32)), ofMinutes(1), 14_000).stream()
                    .map(points -> points.get(0))
                    .toList());
            assertContiguous(history.trend(SENSOR, LEVEL, end.minus(ofDays(3)), end, 30_000));
        }
    }

    @Test
    @Tag("thorough")
    void theFileStaysWithinItsQuotaAndKeepsTheNewestOfEachTier() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START, "quota.mb=1")) {
            for (int i = 0; i < 5; i++) {
                history.reading("level" + i, Math::sin);
            }
            for (int tenMinutes = 0; tenMinutes < 60; tenMinutes++) {
                history.run(ofMinutes(10));
                assertThat(history.history.store.bytes()).isLessThanOrEqualTo(1_000_000);
            }

            assertThat(problem(history)).isEmpty();
            List<TrendPoint> points = trend(history, "level0");
            assertContiguous(points);
            assertThat(points.get(0))
                    .extracting(TrendPoint::start, TrendPoint::end)
                    .containsExactly(START, at(300));
            assertThat(points.get(points.size() - 1).start()).isEqualTo(at(35_990));
        }
    }

    @Test
    void aLowerQuotaShrinksTheFile() throws Exception {
        try (HistoryFixture large = new HistoryFixture(state, START)) {
            large.reading(LEVEL, Math::sin).reading("other", Math::cos).fill(at(DAY), at(DAY));
            assertThat(large.history.store.bytes()).isGreaterThan(1_000_000);
        }
        try (HistoryFixture history = new HistoryFixture(state, at(DAY), "quota.mb=1")) {
            history.run(ofSeconds(10));

            assertThat(problem(history)).isEmpty();
            assertThat(history.history.store.bytes()).isLessThanOrEqualTo(1_000_000);
            assertThat(trend(history, LEVEL).get(0).start()).isEqualTo(START);
        }
    }

    @Test
    @Tag("thorough")
    void aFloodOfOneTypePushesOutNeitherAlarmsNorOtherEventsNorTheTrend() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START, "quota.mb=1")) {
            history.reading(LEVEL, Math::sin).event("tap", Map.of());
            for (int i = 0; i < 100; i++) {
                history.event("alarms.condition", EventsTest.alarm("RAISED", "ALARM", false));
            }
            for (int i = 0; i < 3000; i++) {
                history.event("step", Map.of("text", "x".repeat(900))).run(ofSeconds(2));
            }

            assertThat(problem(history)).isEmpty();
            assertThat(history.history.store.bytes()).isLessThanOrEqualTo(1_000_000);
            assertThat(events(history, "alarms.condition")).hasSize(100);
            assertThat(events(history, "tap")).hasSize(1);
            assertThat(trend(history, LEVEL)).hasSize(600);
            assertThat(events(history, "step").size() + history.history.store.backlog.lostEvents())
                    .isEqualTo(3000);
        }
    }

    private static void assertContiguous(List<TrendPoint> points) {
        assertThat(points).hasSizeGreaterThan(1);
        for (int i = 1; i < points.size(); i++) {
            assertThat(points.get(i).start()).isEqualTo(points.get(i - 1).end());
        }
    }
}
