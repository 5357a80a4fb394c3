package io.bmi160.history;

import static io.bmi160.history.Stored.LEVEL;
import static io.bmi160.history.Stored.SENSOR;
import static io.bmi160.history.Stored.START;
import static io.bmi160.history.Stored.at;
import static io.bmi160.history.Stored.connect;
import static io.bmi160.history.Stored.events;
import static io.bmi160.history.Stored.execute;
import static io.bmi160.history.Stored.number;
import static io.bmi160.history.Stored.problem;
import static io.bmi160.history.Stored.trend;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.history.StoredEvent;
import io.bmi160.history.store.Store;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiskTest {
    @TempDir
    Path state;

    @Test
    void entriesWaitThroughAFailureAndNoneIsLost() throws Exception {
        Path obstacle = Files.createFile(state.resolve("history"));
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            assertThat(problem(history).orElseThrow()).contains(history.file().toString(), "may write");
            history.reading(LEVEL, Stored::sinceStart).event("tap", Map.of()).run(ofSeconds(333));
            assertThat(history.status(SENSOR).orElseThrow().storedUntil()).isEmpty();

            Files.delete(obstacle);
            history.run(ofSeconds(67));

            assertThat(problem(history)).isEmpty();
            assertThat(trend(history, LEVEL))
                    .hasSize(40)
                    .allMatch(point -> Math.abs(point.mean() - point.min() - 4.5) < 1e-9);
            assertThat(events(history)).extracting(StoredEvent::type).containsExactly("tap");
        }
    }

    @Test
    void whatDoesNotFitTheMemoryIsCountedAndAlarmsStay() throws Exception {
        Path obstacle = Files.createFile(state.resolve("history"));
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            IntStream.range(0, 99).forEach(i -> history.reading("level" + i, time -> 1));
            history.event("alarms.condition", EventsTest.alarm("RAISED", "ALARM", true));
            IntStream.range(0, 2100).forEach(i -> history.event("type" + i % 3, Map.of()));
            history.run(ofSeconds(1500));
            Files.delete(obstacle);
            history.run(ofSeconds(10));

            Map<String, Object> lost = events(history, "history.lost").get(0).details();
            assertThat((Long) lost.get("trend.s"))
                    .isPositive()
                    .isEqualTo(1510 - 10L * trend(history, "level0").size());
            assertThat(lost)
                    .containsEntry(
                            "events",
                            2100L - events(history, "type0", "type1", "type2").size());
            assertThat(events(history, "alarms.condition")).hasSize(1);
        }
    }

    @Test
    void aDamagedPageCostsOnlyItsRows() throws Exception {
        Path file = fillAnHour();
        long page = (long) number(
                file, "SELECT pageno FROM dbstat WHERE name = 'points_fine' AND pagetype = 'leaf' LIMIT 1 OFFSET 10");
        int pageBytes = (int) number(file, "PRAGMA page_size");
        overwrite(file, (page - 1) * pageBytes, pageBytes);

        try (HistoryFixture history = new HistoryFixture(state, at(4000))) {
            assertThatThrownBy(() -> trend(history, LEVEL)).hasMessageContaining("damaged");
            history.run(ofSeconds(10));

            assertThat(problem(history).orElseThrow()).contains("imu0.db.damaged");
            assertThat(trend(history, LEVEL).size()).isBetween(330, 359);
            assertThat(events(history, "tap", "history.lost")).hasSize(2);
            assertThat(number(file, "SELECT count(*) FROM pragma_integrity_check WHERE integrity_check <> 'ok'"))
                    .isZero();
        }
    }

    @Test
    void aFileThatIsCutShortKeepsItsBeginning() throws Exception {
        Path file = fillAnHour();
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.setLength(bytes.length() - 3000);
        }
        try (HistoryFixture history = new HistoryFixture(state, at(4000))) {
            assertThat(problem(history).orElseThrow()).contains("imu0.db.damaged");
            assertThat(trend(history, LEVEL).size()).isGreaterThan(200);
        }
    }

    @Test
    void aFileWithoutItsHeaderIsPutAsideWholeAndANewOneBegins() throws Exception {
        Path file = fillAnHour();
        overwrite(file, 0, 100);
        byte[] damaged = Files.readAllBytes(file);

        try (HistoryFixture history = new HistoryFixture(state, at(4000))) {
            history.reading(LEVEL, time -> 1).run(ofSeconds(60));

            assertThat(trend(history, LEVEL)).hasSize(6);
            assertThat(file.resolveSibling("imu0.db.damaged")).hasBinaryContent(damaged);
        }
    }

    @ParameterizedTest
    @CsvSource({"PRAGMA user_version = 2, version 2", "PRAGMA application_id = 7, another program"})
    void aFileOfAnotherVersionOrProgramIsLeftAlone(String change, String cause) throws Exception {
        Path file = fillAnHour();
        execute(file, change);
        byte[] before = Files.readAllBytes(file);

        try (HistoryFixture history = new HistoryFixture(state, at(4000))) {
            history.run(ofSeconds(60));

            assertThat(problem(history).orElseThrow()).contains(cause, "ove");
            assertThatThrownBy(() -> trend(history, LEVEL)).hasMessageContaining(cause);
        }
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void aFileThatIsDeletedComesBack() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, time -> 1).run(ofSeconds(60));
            Files.delete(history.file());
            history.run(ofSeconds(50));

            assertThat(number(history.file(), "SELECT count(*) FROM trend WHERE tier = 'fine' AND reading = 'level'"))
                    .isEqualTo(6);
        }
    }

    @Test
    void anotherProgramReadsWhileItWrites() throws Exception {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, time -> 1).run(ofSeconds(60));
            try (Connection reader = connect(history.file());
                    ResultSet unfinished = reader.createStatement().executeQuery("SELECT * FROM trend")) {
                assertThat(unfinished.next()).isTrue();
                history.run(ofSeconds(300));
            }

            assertThat(problem(history)).isEmpty();
            assertThat(history.status(SENSOR).orElseThrow().storedUntil()).contains(at(350));
        }
    }

    @Test
    void readingWithoutAGatewayLeavesNoTrace() throws Exception {
        Path file = fillAnHour();

        assertThat(new Store(new StateDirectory(state), SENSOR).<List<String>>read(tables -> tables.trend.readings()))
                .containsExactly(LEVEL, "running");
        assertThat(new Store(new StateDirectory(state), "other").<List<String>>read(tables -> tables.trend.readings()))
                .isEmpty();
        assertThat(file.getParent().toFile().list()).containsExactly("imu0.db");
    }

    private Path fillAnHour() {
        try (HistoryFixture history = new HistoryFixture(state, START)) {
            history.reading(LEVEL, Math::sin).event("tap", Map.of()).fill(at(3600), at(3600));
            return history.file();
        }
    }

    private static void overwrite(Path file, long offset, int length) throws IOException {
        byte[] noise = new byte[length];
        new Random(1).nextBytes(noise);
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.seek(offset);
            bytes.write(noise);
        }
    }
}
