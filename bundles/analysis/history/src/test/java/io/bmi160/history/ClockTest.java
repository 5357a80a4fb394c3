package io.bmi160.history;

import static io.bmi160.history.Stored.LEVEL;
import static io.bmi160.history.Stored.SENSOR;
import static io.bmi160.history.Stored.START;
import static io.bmi160.history.Stored.at;
import static io.bmi160.history.Stored.episodes;
import static io.bmi160.history.Stored.events;
import static io.bmi160.history.Stored.number;
import static io.bmi160.history.Stored.sinceStart;
import static io.bmi160.history.Stored.trend;
import static java.time.Duration.ZERO;
import static java.time.Duration.between;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.api.history.TrendPoint;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In each test the level is the true time since the start, so an entry shows where it belongs. */
class ClockTest {
    @TempDir
    Path state;

    @Test
    void entriesFrom1970GetTheirTimeInEveryTier() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, Instant.EPOCH)) {
            history.reading(LEVEL, time -> time)
                    .run(ofSeconds(30))
                    .event("tap", Map.of())
                    .run(ofSeconds(570));
            history.stepClock(between(Instant.EPOCH, START))
                    .reading(LEVEL, Stored::sinceStart)
                    .run(ofSeconds(300));

            assertEachAtItsTime(trend(history, LEVEL), 90);
            assertEachAtItsTime(history.trend(SENSOR, LEVEL, START, at(900), 4), 3);
            assertThat(events(history))
                    .extracting(StoredEvent::type, StoredEvent::wallTime)
                    .containsExactly(tuple("tap", at(30)), tuple("clock.set", at(600)));
            assertThat(number(history.file(), "SELECT min(time_s) FROM trend")).isEqualTo(START.getEpochSecond() + 10);
            assertThat(history.status(SENSOR).orElseThrow().clockCorrection()).isEqualTo(between(Instant.EPOCH, START));
        }
    }

    @Test
    void aClockThatStartsBeforeTheLastShutdownMovesOnlyThisRun() throws Exception {
        HistoryFixture before = new HistoryFixture(state, START);
        before.reading(LEVEL, Stored::sinceStart).run(ofSeconds(605)).kill();

        // It was last saved 400 s before the power cut, and the gateway was off for 1,395 s.
        try (HistoryFixture history = new HistoryFixture(state, at(200))) {
            history.reading(LEVEL, time -> sinceStart(time) + 1800).run(ofSeconds(300));
            history.stepClock(ofSeconds(1800))
                    .reading(LEVEL, Stored::sinceStart)
                    .run(ofSeconds(100));

            assertEachAtItsTime(trend(history, LEVEL), 61 + 40);
            assertThat(episodes(history))
                    .extracting(Episode::kind, Episode::start, Episode::end)
                    .containsExactly(tuple(Episode.Kind.GATEWAY_OUTAGE, at(605), Optional.of(at(2000))));
            assertThat(events(history, "outage.end").get(0).details()).containsEntry("duration.s", 1395.0);
        }
    }

    @Test
    void aStepBackMovesTheEntriesBackAndLosesNone() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, at(3600))) {
            history.reading(LEVEL, time -> sinceStart(time) - 3600).run(ofSeconds(200));
            history.stepClock(ofHours(-1)).reading(LEVEL, Stored::sinceStart).run(ofSeconds(200));

            assertEachAtItsTime(trend(history, LEVEL), 40);
            assertThat(history.status(SENSOR).orElseThrow().storedUntil()).contains(at(350));
        }
    }

    @Test
    void anEarlierProcessOfTheSameBootIsDatedToo() throws Exception {
        try (HistoryFixture early = new HistoryFixture(state, Instant.EPOCH, "boot", ZERO)) {
            early.reading(LEVEL, time -> time).run(ofSeconds(100));
        }
        try (HistoryFixture history = new HistoryFixture(state, at(150), "boot", ofSeconds(150))) {
            history.reading(LEVEL, Stored::sinceStart).run(ofSeconds(100));

            assertEachAtItsTime(trend(history, LEVEL), 20);
        }
    }

    @Test
    void anEarlierBootThatNeverHadTheTimeKeepsItsOwn() throws Exception {
        try (HistoryFixture early = new HistoryFixture(state, Instant.EPOCH)) {
            early.event("tap", Map.of()).run(ofSeconds(100));
        }
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            assertThat(events(history.run(ofSeconds(100)), "tap").get(0).wallTime())
                    .isEqualTo(Instant.EPOCH);
        }
    }

    @Test
    void aSuspensionIsAHoleAndMovesNothing() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, Stored::sinceStart)
                    .run(ofSeconds(100))
                    .suspend(ofHours(1))
                    .run(ofSeconds(100));

            assertEachAtItsTime(trend(history, LEVEL), 20);
            assertThat(episodes(history)).extracting(Episode::start).containsExactly(at(100));
        }
    }

    @Test
    void aClockThatFallsTo1970AndComesBackMovesNothingThatWasRight() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, Stored::sinceStart).run(ofSeconds(100));
            history.stepClock(between(START, Instant.EPOCH))
                    .reading(LEVEL, time -> time)
                    .run(ofSeconds(100));
            assertEachAtItsTime(history.trend(SENSOR, LEVEL, START, Span.END, 1000), 10);

            history.stepClock(between(Instant.EPOCH, START));
            assertEachAtItsTime(trend(history, LEVEL), 20);
        }
    }

    @Test
    void neitherACorrectionOfDriftNorAStepLongAfterTheClockWasSetMovesOldEntries() throws Exception {
        Instant later = at(400 * 86_400);
        try (HistoryFixture history = new HistoryFixture(state, at(-100))) {
            history.stepClock(ofSeconds(100)).event("tap", Map.of());
            history.fill(at(20 * 3600), later).stepClock(ofSeconds(3)).event("tap", Map.of());
            history.fill(at(50 * 3600), later).stepClock(ofHours(5));

            assertThat(events(history, "tap"))
                    .extracting(StoredEvent::wallTime)
                    .containsExactly(START, at(20 * 3600 + 3));
        }
    }

    @Test
    void aClockThatIsYearsAheadRemovesNothing() throws Exception {
        try (HistoryFixture before = new HistoryFixture(state, START)) {
            before.reading(LEVEL, Stored::sinceStart).event("tap", Map.of()).run(ofSeconds(100));
        }
        try (HistoryFixture history = new HistoryFixture(state, START.plus(ofDays(5000)))) {
            history.run(ofSeconds(100));

            assertEachAtItsTime(history.trend(SENSOR, LEVEL, START, at(100), 1000), 10);
            assertThat(events(history, "tap")).hasSize(1);
        }
    }

    private static void assertEachAtItsTime(List<TrendPoint> points, int count) {
        assertThat(points).hasSize(count).allSatisfy(point -> {
            assertThat(at(point.min())).isEqualTo(point.start());
            assertThat(at(point.max())).isBefore(point.end());
        });
    }
}
