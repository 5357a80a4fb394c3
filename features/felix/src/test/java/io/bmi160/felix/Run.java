package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** One process of the real jar, working in a test's folder, with its own state and temporary files there. */
final class Run implements AutoCloseable {
    static final Path JAR = Path.of(System.getProperty("project.root"), "features/felix/target/bmi160.jar");
    private static final long PATIENCE_SECONDS = 90;

    final Process process;
    private final Path out;
    private final Path err;

    /** Standard output goes to a file, or else to a pipe. */
    Run(Path folder, boolean piped, String arguments) throws IOException {
        this(folder, piped, List.of(), arguments);
    }

    Run(Path folder, boolean piped, List<String> javaOptions, String arguments) throws IOException {
        this(folder, piped, List.of(), javaOptions, arguments);
    }

    /** Starts Java where {@code script} says {@code "$@"}. Its standard output is a pipe, and descriptor 3 the file. */
    static Run inShell(Path folder, String script, String arguments) throws IOException {
        return new Run(folder, true, List.of("sh", "-c", "exec 3>\"$OUT\"; " + script, "sh"), List.of(), arguments);
    }

    private Run(Path folder, boolean piped, List<String> wrapper, List<String> javaOptions, String arguments)
            throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("jar.java", System.getProperty("java.home") + "/bin/java"),
                "-Xmx16m",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-jar",
                JAR.toString()));
        command.addAll(1, javaOptions);
        command.addAll(arguments.isEmpty() ? List.of() : List.of(arguments.split(" ")));
        command.addAll(0, wrapper);
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("OUT", out.toString());
        builder.environment().put("XDG_STATE_HOME", folder.resolve("state").toString());
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
        process = (piped ? builder : builder.redirectOutput(out.toFile()))
                .redirectError(err.toFile())
                .start();
    }

    /** Runs to the end, and checks the exit status. */
    static Run expect(int exitStatus, Path folder, String arguments) throws Exception {
        try (Run run = new Run(folder, false, arguments)) {
            run.assertExit(exitStatus);
            return run;
        }
    }

    void assertExit(int exitStatus) throws Exception {
        assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
                .as("ended")
                .isTrue();
        assertThat(process.exitValue()).as("exit status, after: %s", err()).isEqualTo(exitStatus);
    }

    /** Waits for something that the running process is to bring about. */
    void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            boolean ended = process.waitFor(20, TimeUnit.MILLISECONDS);
            assertThat(ended || System.nanoTime() - deadline > 0)
                    .as("gave up, after: %s%s", out(), err())
                    .isFalse();
        }
    }

    /** Waits for a line that is printed from now on. */
    void awaitLine(String regex) throws Exception {
        int seen = out().length();
        await(() -> out().substring(seen).lines().anyMatch(line -> line.matches(regex)));
    }

    String out() throws IOException {
        return Files.readString(out);
    }

    String err() throws IOException {
        return Files.readString(err);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
