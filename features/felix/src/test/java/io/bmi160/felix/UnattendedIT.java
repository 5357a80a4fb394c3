package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar where nobody attends to its streams or its end. */
class UnattendedIT {
    /** Fills the pipe on standard output, which no test reads. */
    private static final String FILL = "head -c 65536 /dev/zero; ";

    @TempDir
    Path folder;

    private Path config;
    private Path simulator;

    @BeforeEach
    void configure() throws IOException {
        config = Files.createDirectory(folder.resolve("config"));
        simulator = Files.writeString(config.resolve("io.bmi160.simulator-a.cfg"), "scene = still");
        Files.writeString(config.resolve("io.bmi160.driver-a.cfg"), "gyro.rate.hz = 0");
    }

    @Test
    @Tag("thorough")
    void aKilledRunLeavesNoSecretAndTheNextClearsItsFolderButNotALiveOnes() throws Exception {
        Path web = Files.writeString(config.resolve("io.bmi160.web-a.cfg"), "port = 0\ntoken = Kx81mQz7Lp02Vt55");
        try (Run live = new Run(folder, false, "--config config --state live")) {
            live.awaitLine(".* accel .*");
            String[] liveFolder = folder.resolve("tmp").toFile().list();
            try (Run killed = new Run(folder, false, "--config config")) {
                killed.awaitLine(".* accel .*");
            }
            assertThat(folder.resolve("tmp").toFile().list()).hasSize(2);
            try (Stream<Path> files = Files.walk(folder)) {
                assertThat(files.filter(file -> holds(file, "Kx81mQz7Lp02Vt55")))
                        .containsExactly(web);
            }

            Run.expect(0, folder, "help");
            assertThat(folder.resolve("tmp").toFile().list()).isEqualTo(liveFolder);
        }
    }

    @Test
    @Tag("thorough")
    void aTemporaryFolderWithoutRoomIsNamedWithTheCure() throws Exception {
        try (Run run = Run.inShell(folder, "ulimit -f 200; exec \"$@\"", "--config config status")) {
            run.assertExit(1);
            assertThat(run.err()).contains(folder.resolve("tmp").toString(), "-Djava.io.tmpdir");
            assertThat(folder.resolve("tmp")).isEmptyDirectory();
        }
    }

    @Test
    void theSensorRecoversAndStopsWhileNothingReadsTheLog() throws Exception {
        try (Run run = Run.inShell(folder, FILL + "exec \"$@\" 2>&1 >&3", "--config config")) {
            run.awaitLine(".* accel .*");
            Files.delete(simulator);
            run.awaitLine(".*NO_BUS.*");
            Files.writeString(simulator, "scene = still");
            run.awaitLine(".* accel .*");
            assertStopsCleanly(run, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exec \"$@\"", "exec \"$@\" >&-", "exec \"$@\" >/dev/full"})
    @Tag("thorough")
    void aGatewayOutlivesItsStandardOutput(String script) throws Exception {
        try (Run run = Run.inShell(folder, script, "--config config")) {
            run.process.getInputStream().close();
            run.await(() -> run.err().contains("standard output"));
            Files.writeString(simulator, "scene = tumble");
            run.await(() -> run.err().contains(simulator.getFileName().toString()));
            assertStopsCleanly(run, 0);
            assertThat(run.err()).containsOnlyOnce("standard output");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " watch"})
    @Tag("thorough")
    void aStreamStopsWhileNothingReadsIt(String command) throws Exception {
        try (Run run = Run.inShell(folder, FILL + "exec \"$@\"", "--config config" + command)) {
            run.await(() -> sleepsIn(run, "pipe_write"));
            assertStopsCleanly(run, 0);
        }
    }

    @Test
    @Tag("thorough")
    void thePartsStopBesideACommandThatHangs() throws Exception {
        try (Run run = Run.inShell(folder, "mkfifo out.csv; exec \"$@\"", "--config config record out.csv --force")) {
            run.await(() -> sleepsIn(run, "wait_for_partner"));
            run.process.toHandle().destroy();
            run.await(() -> folder.resolve("tmp").toFile().list().length == 0);
        }
    }

    @Test
    @Tag("thorough")
    void aResultThatNothingReadsFailsItsCommand() throws Exception {
        try (Run run = Run.inShell(folder, FILL + "exec \"$@\"", "--config config status")) {
            run.await(() -> sleepsIn(run, "pipe_write"));
            assertStopsCleanly(run, 1);
            assertThat(run.err()).contains("standard output");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--config config status", "--version"})
    @Tag("thorough")
    void aResultThatFindsNoRoomFailsItsCommand(String arguments) throws Exception {
        try (Run run = Run.inShell(folder, "exec \"$@\" >/dev/full", arguments)) {
            run.assertExit(1);
            assertThat(run.err()).startsWith("error: ");
        }
    }

    /** In Turkish the C library's words for a broken pipe lack the word, where its translations are installed. */
    @ParameterizedTest
    @ValueSource(strings = {"--config config watch", "--help"})
    @Tag("thorough")
    void aReaderThatLeavesIsNoFailureInAnyLanguage(String arguments) throws Exception {
        try (Run run = Run.inShell(folder, "export LC_ALL=C.UTF-8 LANGUAGE=tr; exec \"$@\"", arguments)) {
            run.process.getInputStream().close();
            run.assertExit(0);
            assertThat(run.err()).isEmpty();
        }
    }

    @Test
    @Tag("thorough")
    void aLocaleWithOtherDigitsChangesNothing() throws Exception {
        String arguments = "--config config --fast watch --seconds 2";
        try (Run run = new Run(folder, false, List.of("-Duser.language=ar", "-Duser.country=EG"), arguments)) {
            run.assertExit(0);
            assertThat(run.out()).isEqualTo(Run.expect(0, folder, arguments).out());
        }
    }

    /** The folder goes only after the bundles have stopped, which is when they save. */
    private void assertStopsCleanly(Run run, int exitStatus) throws Exception {
        run.process.toHandle().destroy();
        run.assertExit(exitStatus);
        assertThat(run.err()).doesNotContain("did not stop");
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    /** Linux names the function in which each thread sleeps. */
    private static boolean sleepsIn(Run run, String function) throws IOException {
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + run.process.pid() + "/task"))) {
            return threads.anyMatch(thread -> holds(thread.resolve("wchan"), function));
        }
    }

    private static boolean holds(Path file, String text) {
        try {
            return Files.readString(file, ISO_8859_1).contains(text);
        } catch (IOException goneOrAFolder) {
            return false;
        }
    }
}
