package io.bmi160.benchmarks.process;

import java.util.Locale;

/** What it takes to record all of config/simulator at 1600 Hz. */
public final class Footprint {
    private static final int SECONDS = Integer.getInteger("footprint.seconds", 40);

    private Footprint() {}

    public static void main(String[] arguments) throws Exception {
        try (Scratch scratch = new Scratch()) {
            // A single command serves the page only if it is asked to.
            JarRun run = JarRun.of(
                    "--set=driver.accel.rate.hz=1600",
                    "--set=driver.gyro.rate.hz=1600",
                    "--set=web.port=0",
                    "record",
                    scratch.resolve("samples.csv").toString(),
                    "--seconds=" + SECONDS);
            ProcessCost cost = run.cost();
            System.out.printf(
                    Locale.ROOT,
                    """
                    | What | Measured |
                    | --- | --- |
                    | Lost, of %,d samples | %d |
                    | Peak resident memory | %.0f MB |
                    | Longest pause of the collector | %.0f ms |
                    """,
                    cost.count("samples") + cost.count("lost"),
                    cost.count("lost"),
                    cost.peakResidentMb(),
                    run.longestPauseMillis());
        }
    }
}
