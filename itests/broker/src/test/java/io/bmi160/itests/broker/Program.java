package io.bmi160.itests.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** A process that works in a test's folder, with all its output in one file there. */
final class Program implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final Process process;
    private final Path output;

    Program(Path folder, List<String> command) throws IOException {
        output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    static void run(Path folder, String... command) throws Exception {
        try (Program program = new Program(folder, List.of(command))) {
            program.end(0);
        }
    }

    static void eventually(ThrowingRunnable assertion) {
        Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).untilAsserted(assertion);
    }

    /** Waits for the end, checks the exit status, and returns the output. */
    String end(int exitStatus) throws Exception {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("ended, after: %s", output())
                .isTrue();
        assertThat(process.exitValue()).as("exit status, after: %s", output()).isEqualTo(exitStatus);
        return output();
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    void awaitOutput(String text) {
        eventually(() -> assertThat(output()).contains(text));
    }

    /** With SIGTERM. */
    void stop() {
        process.destroy();
        eventually(() -> assertThat(process.isAlive()).isFalse());
    }

    /** With SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
