package io.bmi160.control.server;

import static io.bmi160.control.server.Bench.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.DraftFile;
import io.bmi160.api.command.OutputFile;
import java.io.ByteArrayInputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A command in the gateway has the console and the files of its caller. */
class CommandTest {
    @TempDir
    Path state;

    @TempDir
    Path home;

    private final List<Object> seen = new CopyOnWriteArrayList<>();
    private Bench bench;

    @BeforeEach
    void start() {
        bench = new Bench(state, Bench.LONG);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void wordsStreamsAnswersAndTheExitStatusArriveUnchanged() throws Exception {
        // The odd first character puts the border of a piece between two surrogates.
        String results = "ä" + "\uD83D\uDE00".repeat(700_000);
        bench.body = console -> {
            console.writeResults(results);
            console.writeNotes(console.resultsGoToTerminal() + " " + console.notesGoToTerminal() + " "
                    + console.ask("Sure?").orElse("-") + " "
                    + console.ask("Anybody?").orElse("-"));
            return 2;
        };

        assertThat(bench.run("say", "", "a b\nü")).isEqualTo(2);
        assertThat(bench.ran).containsExactly(List.of("say", "", "a b\nü"));
        assertThat(bench.out.toString().equals(results)).isTrue();
        assertThat(bench.err).hasToString("false true yes -");
    }

    @Test
    void aFailureToWriteTheResultsReachesTheCommand() throws Exception {
        bench.writeFailure = new InterruptedIOException("Nothing reads standard output");
        bench.body = console -> {
            seen.add(catchThrowable(() -> console.writeResults("x")));
            return 0;
        };

        bench.run("watch");

        assertThat((Throwable) seen.get(0))
                .isInstanceOf(InterruptedIOException.class)
                .hasMessage("Nothing reads standard output");
    }

    @Test
    void afterCtrlCTheCommandStillFinishesItsFile() throws Exception {
        Path file = home.resolve("out.csv");
        bench.body = console -> {
            try (OutputFile out = console.files().create(file.toString(), false)) {
                out.append("begun, ".getBytes(UTF_8));
                seen.add(catchThrowable(new CountDownLatch(1)::await));
                out.append("ended".getBytes(UTF_8));
            }
            return 0;
        };
        FutureTask<Integer> client = new FutureTask<>(() -> bench.run("record", file.toString()));
        Thread thread = new Thread(client);
        thread.start();
        await(() -> Files.exists(file) && Files.size(file) > 0);

        thread.interrupt();

        assertThat(client.get()).isZero();
        assertThat(file).hasContent("begun, ended");
    }

    @Test
    void everyOperationOnFilesIsDoneByTheCaller() throws Exception {
        byte[] large = new byte[3 << 20];
        new Random(1).nextBytes(large);
        String saved = home.resolve("saved").toString();
        String cut = home.resolve("cut").toString();
        String folder = home.resolve("new/folder").toString();
        bench.body = console -> {
            CallerFiles files = console.files();
            files.save(saved, false, new ByteArrayInputStream(large));
            try (OutputFile out = files.create(cut, false)) {
                out.append("12345".getBytes(UTF_8));
                out.truncate(out.size() - 2);
            }
            files.replace(folder, Map.of("a.cfg", "abc".getBytes(UTF_8)));
            seen.addAll(List.of(
                    files.kind(folder),
                    files.isSameFile(cut, cut),
                    new String(files.read(folder + "/a.cfg", 2), UTF_8),
                    catchThrowable(() -> files.create(cut, false)).getClass()));
            return 0;
        };

        assertThat(bench.run("try", saved, cut, "--write=" + folder)).isZero();

        assertThat(Files.mismatch(Path.of(saved), Files.write(home.resolve("wanted"), large)))
                .isEqualTo(-1);
        assertThat(Path.of(cut)).hasContent("123");
        assertThat(seen).containsExactly(CallerFiles.Kind.FOLDER, true, "ab", FileAlreadyExistsException.class);
    }

    @Test
    void aCommandThatTheGatewaysStopCutsShortFailsAndLeavesNoDraft() throws Exception {
        String file = home.resolve("capture.csv").toString();
        bench.body = console -> {
            DraftFile draft = console.files().createDraft(file, false);
            draft.append(new byte[10]);
            seen.add("half");
            seen.add(catchThrowable(new CountDownLatch(1)::await));
            return 0;
        };
        FutureTask<Integer> client = new FutureTask<>(() -> bench.run("fetch", file));
        new Thread(client).start();
        await(() -> !seen.isEmpty());

        bench.close();

        assertThat(client.get()).isEqualTo(1);
        assertThat(bench.err).contains("error: ", "gateway");
        assertThat(home).isEmptyDirectory();
        assertThat(state).isEmptyDirectory();
    }

    @Test
    void aLineBeyondTheLimitIsRefused() {
        assertThatThrownBy(() -> bench.run("x".repeat(70_000)))
                .isInstanceOf(CommandException.class)
                .hasMessageContaining("65536");
        assertThat(bench.ran).isEmpty();
    }
}
