package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One command of the runnable jar, on config/simulator in a 16 MB heap. */
record JarRun(ProcessCost cost, double longestPauseMillis) {
    static final Path JAR = Path.of(System.getProperty("jar", "features/felix/target/bmi160.jar"));
    static final String JAVA = System.getProperty("java.home") + "/bin/java";
    private static final String JAVA_OPTIONS = System.getProperty("jar.options", "-Xmx16m -XX:+UseSerialGC");
    private static final Pattern PAUSE_MILLIS = Pattern.compile("Pause.* ([\\d.]+)ms");

    static JarRun of(String... arguments) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            List<String> command = new ArrayList<>(List.of(JAVA));
            command.addAll(List.of(JAVA_OPTIONS.split(" ")));
            command.addAll(List.of("-XX:+ExitOnOutOfMemoryError", "-Xlog:gc:file=" + scratch.resolve("gc")));
            command.addAll(List.of("-jar", JAR.toString(), "--config", "config/simulator", "--json"));
            command.addAll(List.of("--state", scratch.resolve("state").toString()));
            command.addAll(List.of(arguments));
            ProcessCost cost = ProcessCost.of(command);
            return new JarRun(
                    cost,
                    PAUSE_MILLIS
                            .matcher(Files.readString(scratch.resolve("gc")))
                            .results()
                            .mapToDouble(pause -> Double.parseDouble(pause.group(1)))
                            .max()
                            .orElse(0));
        }
    }
}
