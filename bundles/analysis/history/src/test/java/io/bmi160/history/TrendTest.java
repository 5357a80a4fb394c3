package io.bmi160.history;

import static io.bmi160.history.Stored.LEVEL;
import static io.bmi160.history.Stored.SENSOR;
import static io.bmi160.history.Stored.START;
import static io.bmi160.history.Stored.at;
import static io.bmi160.history.Stored.ends;
import static io.bmi160.history.Stored.episodes;
import static io.bmi160.history.Stored.number;
import static io.bmi160.history.Stored.sinceStart;
import static io.bmi160.history.Stored.trend;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.TrendPoint;
import io.bmi160.history.entry.Statistics;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrendTest {
    @TempDir
    Path state;

    @Test
    void aRampHasItsClosedFormInEveryTier() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, Stored::sinceStart).run(ofHours(2));

            for (int seconds : new int[] {10, 300, 1800, 3600}) {
                List<TrendPoint> points = history.trend(SENSOR, LEVEL, START, at(7200), 7200 / seconds + 1);
                assertThat(points).hasSize(7200 / seconds);
                for (int i = 0; i < points.size(); i++) {
                    TrendPoint point = points.get(i);
                    assertThat(point.start()).isEqualTo(at(i * seconds));
                    assertThat(point.end()).isEqualTo(at((i + 1) * seconds));
                    assertThat(point.min()).isEqualTo(i * seconds);
                    assertThat(point.max()).isEqualTo((i + 1) * seconds - 1);
                    assertThat(point.mean()).isCloseTo(i * seconds + (seconds - 1) / 2.0, within(1e-6));
                }
            }
        }
    }

    @Test
    void aHoleStaysAHoleAndTimeWithoutAValueDoesNotCount() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            // 1 for a minute, 7 for two seconds, nothing until the third hour, and then 5.
            history.reading(LEVEL, time -> {
                double seconds = sinceStart(time);
                return seconds < 60 ? 1 : seconds < 62 ? 7 : seconds < 7200 ? Double.NaN : 5;
            });
            history.fill(at(7000), at(7000)).run(ofSeconds(210));

            assertThat(ends(trend(history, LEVEL))).containsExactly(10L, 20L, 30L, 40L, 50L, 60L, 70L, 7210L);
            assertThat(ends(history.trend(SENSOR, LEVEL, START, at(7210), 26))).containsExactly(300L, 7500L);
            List<TrendPoint> hours = history.trend(SENSOR, LEVEL, START, at(7210), 4);
            assertThat(ends(hours)).containsExactly(3600L, 10_800L);
            assertThat(hours.get(0).max()).isEqualTo(7);
            // Filling takes six values from each interval, of which the first two fall into those two seconds.
            assertThat(hours.get(0).mean()).isCloseTo((36 * 1 + 2 * 7) / 38.0, within(1e-9));
        }
    }

    @Test
    void theLimitsAreThoseOfTheGreatestValue() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, time -> 1, 2, 4).run(ofSeconds(100));
            history.reading(LEVEL, time -> 9, 20, Double.NaN).run(ofSeconds(3));
            history.reading(LEVEL, time -> 3, 6, 12).run(ofSeconds(197));

            assertThat(trend(history, LEVEL).get(0).alarmLimit()).hasValue(4);
            TrendPoint all = history.trend(SENSOR, LEVEL, START, at(300), 2).get(0);
            assertThat(all.warningLimit()).hasValue(20);
            assertThat(all.alarmLimit()).isEmpty();
        }
    }

    @Test
    void nothingButRunningIsKeptWhileTheSensorIsDown() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, time -> 1).run(ofSeconds(14));
            history.sensorFails("No answer.")
                    .run(ofSeconds(26))
                    .sensorRecovers()
                    .run(ofSeconds(10));

            assertThat(ends(trend(history, LEVEL))).containsExactly(10L, 20L, 50L);
            assertThat(trend(history, "running"))
                    .extracting(point -> Math.round(100 * point.mean()))
                    .containsExactly(100L, 40L, 0L, 0L, 100L);
            assertThat(episodes(history))
                    .extracting(Episode::kind, Episode::start, Episode::end, Episode::message)
                    .containsExactly(tuple(Episode.Kind.SENSOR_OUTAGE, at(14), Optional.of(at(40)), "No answer."));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 60, 300})
    void aKillLosesLessThanAMinuteWheneverItComes(int intervalSeconds) throws Exception {
        for (int seconds = 54; seconds <= 160; seconds += 25) {
            Path folder = state.resolve("after" + seconds);
            HistoryFixture killed = new HistoryFixture(folder, START, "interval.s=" + intervalSeconds);
            killed.reading(LEVEL, Stored::sinceStart).run(ofSeconds(seconds)).kill();

            assertThat(number(killed.file(), "SELECT max(max) FROM trend WHERE reading = 'level'"))
                    .isGreaterThanOrEqualTo(seconds - 51);
        }
    }

    @Test
    void closedIntervalsComeOnceEachAcrossAKillAnOutageAndAnotherInterval() throws Exception {
        HistoryFixture first = new HistoryFixture(state, START);
        first.reading(LEVEL, time -> 1).run(ofSeconds(700)).kill();

        try (HistoryFixture history = new HistoryFixture(state, at(86_400), "interval.s=60")) {
            history.reading(LEVEL, time -> 2).run(ofSeconds(300));
            history.sensorFails("No answer.").run(ofSeconds(599));

            List<List<TrendPoint>> sent = new ArrayList<>();
            Instant cursor = START;
            for (List<List<TrendPoint>> next;
                    !(next = history.intervals(SENSOR, cursor, ofSeconds(290), 2)).isEmpty(); ) {
                sent.addAll(next);
                cursor = next.get(next.size() - 1).get(0).end();
            }

            assertThat(ends(sent.stream().map(points -> points.get(0)).toList()))
                    .containsExactly(300L, 600L, 900L, 86_700L, 87_000L);
            assertThat(sent.get(3))
                    .extracting(TrendPoint::reading, TrendPoint::max)
                    .containsExactlyInAnyOrder(tuple(LEVEL, 2.0), tuple("running", 1.0));
            assertThat(sent.get(4)).extracting(TrendPoint::reading).containsExactly("running");
        }
    }

    @Test
    void aResultThatComesAfterItsIntervalWasClosedGoesToTheNext() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.run(ofSeconds(54));
            history.collector.add(LEVEL, ofSeconds(49).toNanos(), new Statistics().set(1, 1, Double.NaN, Double.NaN));
            history.run(ofSeconds(2));
            history.collector.add(LEVEL, ofSeconds(49).toNanos(), new Statistics().set(2, 1, Double.NaN, Double.NaN));

            assertThat(history.status(SENSOR).orElseThrow().storedUntil()).contains(at(50));
            assertThat(trend(history, LEVEL))
                    .extracting(TrendPoint::end, TrendPoint::max)
                    .containsExactly(tuple(at(50), 1.0), tuple(at(60), 2.0));
        }
    }

    @Test
    void noAnswerHasMorePointsThanAskedForOrMissesThePeak() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, at(7))) {
            history.reading(LEVEL, time -> sinceStart(time) == 1234 ? 99 : 1).run(ofSeconds(2000));
            history.stepClock(ofSeconds(123)).run(ofSeconds(2000));

            Random random = new Random(1);
            for (int round = 0; round < 100; round++) {
                int most = 2 + random.nextInt(1 << random.nextInt(10));
                List<TrendPoint> points =
                        history.trend(SENSOR, LEVEL, at(random.nextInt(1350)), at(1360 + random.nextInt(9000)), most);

                assertThat(points.size()).isBetween(1, most);
                assertThat(points).filteredOn(point -> point.max() == 99).hasSize(1);
                for (int i = 1; i < points.size(); i++) {
                    assertThat(points.get(i).start())
                            .isAfterOrEqualTo(points.get(i - 1).end());
                }
            }
        }
    }
}
