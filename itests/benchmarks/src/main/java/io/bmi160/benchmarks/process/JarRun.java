package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One command of the runnable jar, on config/simulator in a 16 MB heap, and what it cost. Linux only.
 *
 * @param results what it printed
 * @param pausesMillis each halt of the JVM for the collector
 */
record JarRun(
        Instant launched,
        double seconds,
        double processorSeconds,
        double peakResidentMb,
        List<Double> pausesMillis,
        String results) {
    static final Path JAR = Path.of(System.getProperty("jar", "features/felix/target/bmi160.jar"));

    private static final String JAVA_OPTIONS = System.getProperty("jar.options", "-Xmx16m -XX:+UseSerialGC");
    private static final Pattern PEAK_RESIDENT_KB = Pattern.compile("VmHWM:\\s+(\\d+)");
    private static final Pattern PAUSE_MILLIS = Pattern.compile("Pause.* ([\\d.]+)ms");

    static JarRun of(String... arguments) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
            command.addAll(List.of(JAVA_OPTIONS.split(" ")));
            command.addAll(List.of("-XX:+ExitOnOutOfMemoryError", "-Xlog:gc:file=" + scratch.resolve("gc")));
            command.addAll(List.of("-jar", JAR.toString(), "--config", "config/simulator", "--json"));
            command.addAll(List.of("--state", scratch.resolve("state").toString()));
            command.addAll(List.of(arguments));
            Instant launched = Instant.now();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(scratch.resolve("results").toFile())
                    .redirectError(scratch.resolve("log").toFile())
                    .start();
            Duration processor = Duration.ZERO;
            double residentMb = 0;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                processor = process.info().totalCpuDuration().orElse(processor);
                residentMb = Math.max(residentMb, peakResidentMb(process));
            }
            double seconds = Duration.between(launched, Instant.now()).toNanos() / 1e9;
            if (process.exitValue() != 0) {
                throw new IOException(command + " failed:\n" + Files.readString(scratch.resolve("log")));
            }
            List<Double> pauses = PAUSE_MILLIS
                    .matcher(Files.readString(scratch.resolve("gc")))
                    .results()
                    .map(pause -> Double.valueOf(pause.group(1)))
                    .toList();
            String results = Files.readString(scratch.resolve("results"));
            return new JarRun(launched, seconds, processor.toNanos() / 1e9, residentMb, pauses, results);
        }
    }

    /** Returns the first whole number that the results have under a key. */
    long count(String key) {
        Matcher value = Pattern.compile("\"" + key + "\":(\\d+)").matcher(results);
        if (!value.find()) {
            throw new IllegalStateException("No " + key + " in " + results);
        }
        return Long.parseLong(value.group(1));
    }

    double longestPauseMillis() {
        return pausesMillis.stream().max(Double::compare).orElse(0.0);
    }

    private static double peakResidentMb(Process process) {
        try {
            Matcher peak = PEAK_RESIDENT_KB.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : 0;
        } catch (IOException hasJustEnded) {
            return 0;
        }
    }
}
