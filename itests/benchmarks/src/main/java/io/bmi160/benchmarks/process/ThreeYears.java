package io.bmi160.benchmarks.process;

import io.bmi160.history.HistoryFixture;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fills a history with three years, and queries it: first the service, and then a gateway at 1600 Hz in a 32 MB heap. */
public final class ThreeYears {
    /** More than the headlines of all parts, and each with a value at all times. */
    static final List<String> READINGS = List.of(
            "vibration.velocity.rms.mmps",
            "vibration.shaft.rpm",
            "attitude.tilt.deg",
            "shock.captures",
            "shock.last.peak.mps2",
            "shock.worst.peak.mps2",
            "steps",
            "temperature.c",
            "accel.magnitude.mps2");

    private static final List<Duration> SPANS = Stream.of(1, 24, 48, 31 * 24, 365 * 24, 1096 * 24)
            .map(Duration::ofHours)
            .toList();
    private static final int ROUNDS = Integer.getInteger("history.rounds", 3);

    private ThreeYears() {}

    static HistoryFixture withReadings(HistoryFixture history, int count) {
        READINGS.subList(1, count)
                .forEach(name -> history.reading(name, seconds -> 3 + Math.sin(seconds / 1e5) + Math.sin(seconds) / 7));
        return history.reading(
                READINGS.get(0), seconds -> 3 + Math.sin(seconds / 1e5) + Math.sin(seconds) / 7, 4.5, 7.1);
    }

    public static void main(String[] arguments) throws Exception {
        try (Scratch scratch = new Scratch()) {
            // With -Dhistory.state=FOLDER, the history is left there for other trials.
            Path state = Path.of(
                    System.getProperty("history.state", scratch.resolve("state").toString()));
            Instant end = Instant.now();
            List<String> rows = new ArrayList<>();
            Path file;
            try (HistoryFixture history = withReadings(
                    new HistoryFixture(state.resolve("simulated"), end.minus(Duration.ofDays(1100))),
                    READINGS.size())) {
                for (int events = 0; history.now().isBefore(end.minusSeconds(7200)); events++) {
                    for (int i = 0; i < 20; i++) {
                        history.event(
                                "vibration.running", Map.of("running", events % 2 == 0, "reason", "x".repeat(150)));
                    }
                    history.fill(
                            Collections.min(List.of(history.now().plus(Duration.ofDays(1)), end.minusSeconds(10))),
                            end);
                }
                for (Duration span : SPANS) {
                    long startNanos = System.nanoTime();
                    history.trend("imu0", READINGS.get(0), end.minus(span), end, 1000);
                    history.episodes("imu0", end.minus(span), end, 1000);
                    rows.add(String.format(Locale.ROOT, "%.2f s", secondsSince(startNanos)));
                }
                file = history.file();
            }
            System.out.printf(Locale.ROOT, "The file has %.1f MB, of a quota of 64.%n%n", Files.size(file) / 1e6);
            queryGateway(scratch, state, rows);
        }
    }

    private static void queryGateway(Scratch scratch, Path state, List<String> rows) throws Exception {
        Path config = Files.createDirectory(scratch.resolve("config"));
        for (String part : List.of("simulator", "vibration", "shock", "attitude", "history")) {
            Files.writeString(config.resolve("io.bmi160." + part + "-imu0.cfg"), "sensor = imu0\n");
        }
        Files.writeString(config.resolve("io.bmi160.driver-imu0.cfg"), "accel.rate.hz = 1600\ngyro.rate.hz = 1600\n");
        Process gateway = jar(state, "--config", config.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(scratch.resolve("log").toFile())
                .start();
        try {
            TimeUnit.SECONDS.sleep(Integer.getInteger("history.start.s", 15));
            System.out.println("Before the queries: " + counts(state) + "\n");
            System.out.println("| Span | Lines | The gateway's processor time, the most | The whole command, median"
                    + " | The service: 1,000 points and the episodes |");
            System.out.println("| --- | --- | --- | --- | --- |");
            System.out.println("| None: Java's start | " + time(gateway, state, "history") + " | |");
            for (int i = 0; i < SPANS.size(); i++) {
                String span = SPANS.get(i).toHours() + "h";
                String times = time(gateway, state, "history", READINGS.get(0), "--since", span);
                System.out.printf("| %s | %s | %s |%n", span, times, rows.get(i));
            }
            System.out.println(
                    "| All events | " + time(gateway, state, "history", "events", "--since", "all") + " | |");
            System.out.println("\nAfter them: " + counts(state));
            if (!gateway.isAlive()) {
                throw new IOException("The gateway has died:\n" + Files.readString(scratch.resolve("log")));
            }
        } finally {
            gateway.destroy();
            gateway.waitFor();
        }
    }

    /** The processor time includes that of the sampling, which goes on meanwhile. */
    private static String time(Process gateway, Path state, String... words) throws IOException, InterruptedException {
        double[] seconds = new double[ROUNDS];
        long mostMillis = 0;
        long lines = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long usedMillis = processorMillis(gateway);
            long startNanos = System.nanoTime();
            lines = ask(state, words).lines().count();
            seconds[round] = secondsSince(startNanos);
            mostMillis = Math.max(mostMillis, processorMillis(gateway) - usedMillis);
        }
        Arrays.sort(seconds);
        return String.format(Locale.ROOT, "%,d | %.2f s | %.2f s", lines, mostMillis / 1e3, seconds[ROUNDS / 2]);
    }

    private static long processorMillis(Process process) {
        return process.info().totalCpuDuration().orElseThrow().toMillis();
    }

    private static List<String> counts(Path state) throws IOException, InterruptedException {
        return Pattern.compile("\"(samples|lost|lost\\.by\\.listeners|history\\.problem)\":[^,}]*")
                .matcher(ask(state, "readings"))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static String ask(Path state, String... words) throws IOException, InterruptedException {
        Process command = jar(state, words).start();
        String printed = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (command.waitFor() != 0) {
            throw new IOException(new String(command.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
        }
        return printed;
    }

    private static ProcessBuilder jar(Path state, String... words) {
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-Xmx32m"));
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError"));
        command.addAll(List.of("-jar", JarRun.JAR.toString(), "--json", "--state", state.toString()));
        command.addAll(List.of(words));
        return new ProcessBuilder(command);
    }

    private static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
