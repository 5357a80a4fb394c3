package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The runnable jar in a 16 MB heap, on a copy of config/simulator that a test may edit. */
final class Gateway implements AutoCloseable {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Pattern ADDRESS = Pattern.compile("The live page is at (http://127\\.0\\.0\\.1:\\d+/)");

    private final Path folder;
    private Process process;

    Gateway(Path folder) throws IOException {
        this.folder = folder;
        Files.createDirectories(folder.resolve("config"));
        try (Stream<Path> files = Files.list(ROOT.resolve("config/simulator"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("config").resolve(file.getFileName()));
            }
        }
        configure("web-page", "port = 0");
    }

    void configure(String name, String... lines) throws IOException {
        Files.move(
                Files.write(folder.resolve("edit"), List.of(lines)),
                file(name),
                java.nio.file.StandardCopyOption.ATOMIC_MOVE);
    }

    Path file(String name) {
        return folder.resolve("config/io.bmi160." + name + ".cfg");
    }

    void launch(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("jar.java", System.getProperty("java.home") + "/bin/java"),
                "-Xmx" + System.getProperty("jar.heap", "16m"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                ROOT.resolve("features/felix/target/bmi160.jar").toString(),
                "--config",
                "config",
                "--state",
                "state"));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
    }

    /** Starts it, and returns the address that it prints. */
    URI serve(String... arguments) throws Exception {
        launch(arguments);
        Programs.eventually().untilAsserted(() -> assertThat(log()).containsPattern(ADDRESS));
        return URI.create(
                ADDRESS.matcher(log()).results().findFirst().orElseThrow().group(1));
    }

    /** Runs one command, and returns its results. */
    String command(String... arguments) throws Exception {
        launch(arguments);
        assertThat(process.waitFor()).as(log()).isZero();
        return Files.readString(folder.resolve("out"));
    }

    String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    /** Collects the garbage, and returns the size of what is left. */
    long liveHeapBytes() throws Exception {
        String jcmd = System.getProperty("java.home") + "/bin/jcmd";
        String histogram =
                Programs.run("", jcmd, "-J-XX:TieredStopAtLevel=1", Long.toString(process.pid()), "GC.class_histogram");
        return Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", ""));
    }

    static String get(URI address, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(address).timeout(Duration.ofSeconds(30));
        HttpResponse<String> response = CLIENT.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        kill();
    }
}
