package io.bmi160.history;

import static io.bmi160.history.Stored.SENSOR;
import static io.bmi160.history.Stored.START;
import static io.bmi160.history.Stored.at;
import static io.bmi160.history.Stored.episodes;
import static io.bmi160.history.Stored.events;
import static io.bmi160.history.Stored.number;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.history.entry.Configurations;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventsTest {
    @TempDir
    Path state;

    @Test
    void detailsComeBackAsTheyWent() throws Exception {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("text", "'); DROP TABLE event; --\n\"µ\" \uD83D\uDE00 \\");
        details.put("peak.mps2", 44.97);
        details.put("count", 1L << 60);
        details.put("clipped", true);
        try (HistoryFixture history = new HistoryFixture(state.resolve("a b?c=d#e%41"), START)) {
            history.event("shock.capture", details).event("tap", Map.of()).run(ofSeconds(60));

            assertThat(events(history)).extracting(StoredEvent::type).containsExactly("shock.capture", "tap");
            assertThat(events(history).get(0).details()).containsExactlyEntriesOf(details);
            assertThat(history.events(SENSOR, at(-1), at(1), Set.of(), 1))
                    .extracting(StoredEvent::type)
                    .containsExactly("tap");
            assertThat(history.file()).isNotEmptyFile();
        }
    }

    @Test
    void anAlarmIsOnTheDiskAtOnce() throws Exception {
        HistoryFixture history = new HistoryFixture(state, at(10));
        history.run(ofSeconds(5))
                .event("alarms.condition", alarm("RAISED", "ALARM", true))
                .kill();

        assertThat(number(history.file(), "SELECT count(*) FROM events")).isEqualTo(1);
    }

    @Test
    void alarmsAndOutagesBecomeEpisodesAcrossRestarts() throws Exception {
        try (HistoryFixture first = new HistoryFixture(state, START)) {
            first.event("alarms.condition", alarm("RAISED", "WARNING", true)).run(ofSeconds(10));
            first.event("alarms.condition", alarm("ACKNOWLEDGED", "WARNING", true))
                    .run(ofSeconds(10));
            first.event("alarms.condition", alarm("WORSENED", "ALARM", true)).run(ofSeconds(10));
            first.sensorFails("No answer.").run(ofSeconds(10));
        }
        try (HistoryFixture history = new HistoryFixture(state, at(100))) {
            history.run(ofSeconds(10))
                    .event("alarms.condition", alarm("ENDED", "ALARM", false))
                    .run(ofSeconds(10));
            history.event("alarms.condition", alarm("RAISED", "ALARM", false)).run(ofSeconds(1));
            history.event("alarms.condition", alarm("ACKNOWLEDGED", "ALARM", false));
            history.sensorFails("No answer.").run(ofSeconds(10));

            assertThat(episodes(history))
                    .extracting(
                            Episode::kind,
                            Episode::start,
                            episode -> episode.end().orElse(null))
                    .containsExactly(
                            tuple(Episode.Kind.WARNING, at(0), at(20)),
                            tuple(Episode.Kind.ALARM, at(20), at(110)),
                            tuple(Episode.Kind.SENSOR_OUTAGE, at(30), at(40)),
                            tuple(Episode.Kind.GATEWAY_OUTAGE, at(40), at(100)),
                            tuple(Episode.Kind.ALARM, at(120), at(120)),
                            tuple(Episode.Kind.SENSOR_OUTAGE, at(121), null));
            assertThat(history.episodes(SENSOR, at(105), at(106), 10))
                    .extracting(Episode::start)
                    .containsExactly(at(20));
        }
    }

    @Test
    void aFloodIsThinnedAndEachEventIsStoredOrCounted() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            for (int i = 0; i < 5000; i++) {
                history.event("remote.refused", Map.of());
            }
            history.run(ofSeconds(31)).event("remote.refused", Map.of()).run(ofSeconds(60));

            List<StoredEvent> stored = events(history, "remote.refused");
            assertThat(stored).hasSize(101);
            assertThat(stored.get(100).lostBefore()).isEqualTo(4900);
            assertThat(events(history, "history.lost").stream()
                            .mapToLong(event -> (Long) event.details().get("events"))
                            .sum())
                    .isEqualTo(4900);
        }
    }

    @Test
    void changedKeysAreEventsAlsoWhenTheyChangedWhileTheGatewayWasOff() throws Exception {
        try (HistoryFixture first = new HistoryFixture(state, START)) {
            first.collector.addConfigurations(Map.of("shock", Map.of("a", "1")), false);
            first.collector.addConfigurations(Map.of("shock", Map.of("a", "1"), "mag", Map.of("b", "1")), true);
            first.collector.addConfigurations(
                    Map.of("shock", Map.of("a", "1", Configurations.REFUSAL, "a = x")), false);
        }
        try (HistoryFixture history = new HistoryFixture(state, at(100))) {
            history.collector.addConfigurations(Map.of("shock", Map.of("a", "2", "new.in.this.release", "0")), false);
            history.collector.addConfigurations(Map.of("shock", Map.of("a", "2"), "steps", Map.of("c", "1")), true);

            assertThat(events(history, "configuration.changed", "configuration.refused"))
                    .extracting(StoredEvent::details)
                    .containsExactly(
                            Map.of("part", "shock", "reason", "a = x"),
                            Map.of("part", "shock", "change", "set", "key", "a", "old", "1", "new", "2"),
                            Map.of("part", "mag", "change", "removed"),
                            Map.of("part", "steps", "change", "added"));
        }
    }

    static Map<String, Object> alarm(String change, String level, boolean isActive) {
        return Map.of(
                "name", "vibration", "change", change, "level", level, "active", isActive, "message", "It shakes.");
    }
}
