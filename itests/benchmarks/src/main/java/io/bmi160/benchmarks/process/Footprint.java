package io.bmi160.benchmarks.process;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** How soon the runnable jar has its first sample, and what it takes to record all of config/simulator at 1600 Hz. */
public final class Footprint {
    private static final int STARTS = 5;
    private static final int SECONDS = Integer.getInteger("footprint.seconds", 40);

    private Footprint() {}

    public static void main(String[] arguments) throws Exception {
        double[] startSeconds = new double[STARTS];
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.resolve("samples.csv");
            for (int start = 0; start < STARTS; start++) {
                JarRun run = record(file, 0.1);
                startSeconds[start] = firstTimeSeconds(file) - run.launched().toEpochMilli() / 1e3;
            }
            Arrays.sort(startSeconds);
            JarRun run = record(file, SECONDS);
            System.out.printf(
                    Locale.ROOT,
                    """
                    | What | Measured |
                    | --- | --- |
                    | From `java` to the first sample, median of %d | %.2f s |
                    | Lost, of %,d samples | %d |
                    | Peak resident memory | %.0f MB |
                    | Longest pause of the collector | %.0f ms |
                    """,
                    STARTS,
                    startSeconds[STARTS / 2],
                    run.count("samples") + run.count("lost"),
                    run.count("lost"),
                    run.peakResidentMb(),
                    run.longestPauseMillis());
        }
    }

    /** A single command serves the page only if it is asked to. */
    private static JarRun record(Path file, double seconds) throws Exception {
        return JarRun.of(
                "--set=driver.accel.rate.hz=1600",
                "--set=driver.gyro.rate.hz=1600",
                "--set=web.port=0",
                "record",
                file.toString(),
                "--force",
                "--seconds=" + seconds);
    }

    private static double firstTimeSeconds(Path file) throws IOException {
        try (BufferedReader rows = Files.newBufferedReader(file)) {
            String row = rows.lines().skip(1).findFirst().orElseThrow();
            return Double.parseDouble(row.substring(0, row.indexOf(',')));
        }
    }
}
