package io.bmi160.mqtt.command;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No change runs twice, whatever happens between its two copies. */
class RequestLogTest {
    @TempDir
    Path folder;

    private Path file;
    private Bench bench;
    private String reset;

    @BeforeEach
    void start() {
        file = folder.resolve("requests.log");
        bench = new Bench(folder).start();
        reset = bench.request("first", "reset", 3600);
    }

    @Test
    void idsAndExitStatusesOutlastAKill() {
        String status = bench.request("look", "status");
        bench.send(reset, status);
        bench.start();

        assertThat(bench.send(reset))
                .containsExactly("{\"version\":1,\"id\":\"first\",\"state\":\"done\",\"exit_status\":0,\"error\":null,"
                        + "\"repeated\":true}");
        assertThat(bench.ask(status).text("reason")).isEqualTo("repeated");
        assertThat(bench.runs).containsExactly("reset", "status");
    }

    @Test
    void theIdIsStoredBeforeTheCommandBegins() {
        bench.holdsCommands = true;
        bench.send(reset);
        bench.start();

        JsonTree reply = bench.ask(reset);
        assertThat(reply.count("exit_status")).isEqualTo(1);
        assertThat(reply.text("error")).contains("stopped");
        assertThat(bench.unfinished).isEmpty();
    }

    @Test
    void opensTheExampleOfVersion1() throws IOException {
        Files.copy(Path.of("src/test/resources/requests-1.log"), file);

        assertThat(bench.ask(bench.request("a1", "reset")).count("exit_status")).isEqualTo(2);
        assertThat(bench.ask(bench.request("a1", "reset")).text("state")).isEqualTo("done");
        assertThat(bench.ask(bench.request("b2", "status")).text("reason")).isEqualTo("repeated");
        assertThat(bench.runs).isEmpty();
    }

    @Test
    void aFloodOfQuestionsForgetsNoChangeAndKeepsTheFileSmall() throws IOException {
        bench.send(reset);
        int questions = Boolean.getBoolean("thorough") ? 4500 : 1100;
        flood("status", questions);
        assertThat(bench.runs).hasSize(questions + 1);
        assertThat(bench.ask(reset).has("results")).isTrue();

        assertThat(bench.start().ask(reset).has("repeated")).isTrue();
        assertThat(Files.readAllLines(file)).hasSizeLessThan(2000);
        assertThat(bench.runs).containsOnlyOnce("reset");
    }

    @Test
    @Tag("thorough")
    void aFloodOfChangesIsRefusedUntilSomeHaveExpired() {
        bench.send(reset);
        flood("selftest", 1100);
        assertThat(bench.runs).hasSize(1000);
        assertThat(bench.start().ask(bench.request("more", "selftest")).text("reason"))
                .isEqualTo("busy");
        assertThat(bench.ask(bench.request("look", "status")).count("exit_status"))
                .isZero();

        bench.pass(Duration.ofMinutes(10));
        assertThat(bench.ask(bench.request("more", "selftest")).count("exit_status"))
                .isZero();
        assertThat(bench.start().ask(reset).has("repeated")).isTrue();
        assertThat(bench.runs).containsOnlyOnce("reset");
    }

    @Test
    void aTornLastLineCostsNothing() throws IOException {
        bench.send(reset);
        Files.writeString(file, "changes torn 6761d4f 17\0\0\0", APPEND);
        String second = bench.start().request("second", "reset");
        assertThat(bench.ask(second).count("exit_status")).isZero();

        assertThat(bench.start().send(reset, second)).hasSize(2).allMatch(reply -> reply.contains("\"repeated\":true"));
    }

    @Test
    void damageStopsChangesUntilAllThatTheFileHeldHasExpired() throws IOException {
        bench.send(reset);
        Files.writeString(file, Files.readString(file).replace("first", "firsu"));
        bench.start();

        assertThat(bench.ask(reset).text("reason")).isEqualTo("storage");
        assertThat(bench.ask(bench.request("look", "status")).count("exit_status"))
                .isZero();
        bench.pass(Duration.ofHours(2));
        assertThat(bench.send(reset)).isEmpty();
        assertThat(bench.ask(bench.request("new", "selftest")).count("exit_status"))
                .isZero();
        assertThat(bench.runs).containsOnlyOnce("reset");
    }

    @Test
    void aLaterReleasesFileIsLeftAlone() throws IOException {
        Files.writeString(file, "bmi160-requests 2\n");

        assertThat(bench.send(reset, bench.request("look", "status")).get(0)).contains("storage", "requests.log");
        assertThat(contentOf(file.toFile())).isEqualTo("bmi160-requests 2\n");
    }

    @Test
    void withoutItsDiskItOnlyLooksAndRecoversByItself() throws IOException {
        bench.send(bench.request("before", "selftest"));
        Files.delete(file);
        Files.createDirectories(file.resolve("in the way"));

        assertThat(bench.ask(reset).text("reason")).isEqualTo("storage");
        assertThat(bench.ask(bench.request("look", "status")).count("exit_status"))
                .isZero();

        Files.delete(file.resolve("in the way"));
        Files.delete(file);
        assertThat(bench.ask(reset).count("exit_status")).isZero();
        assertThat(bench.start().ask(bench.request("before", "selftest")).has("repeated"))
                .isTrue();
    }

    private void flood(String command, int count) {
        for (int sent = 0; sent < count; sent += 100) {
            bench.send(IntStream.range(sent, sent + 100)
                    .mapToObj(i -> bench.request("flood" + i, command, 300))
                    .toArray(String[]::new));
        }
    }
}
