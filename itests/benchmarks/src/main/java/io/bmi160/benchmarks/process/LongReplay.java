package io.bmi160.benchmarks.process;

import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Replays a recording of the usual size and one of ten times that through all of config/simulator, and records them. */
public final class LongReplay {
    private static final int USUAL_ROWS = Integer.getInteger("replay.rows", 30_000);
    private static final double RATE_HZ = 200;

    private LongReplay() {}

    public static void main(String[] arguments) throws Exception {
        System.out.println("| Rows | File | Rows recorded, lost | Time | Processor time | Peak resident memory |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        for (int rows : new int[] {USUAL_ROWS, 10 * USUAL_ROWS}) {
            try (Scratch scratch = new Scratch()) {
                Path file = write(scratch.resolve("in.csv"), rows);
                ProcessCost run = JarRun.of(
                                "--replay=" + file,
                                "--fast",
                                "record",
                                scratch.resolve("out.csv").toString())
                        .cost();
                System.out.printf(
                        Locale.ROOT,
                        "| %,d | %.0f MB | %,d, %d | %.1f s | %.1f s | %.0f MB |%n",
                        rows,
                        Files.size(file) / 1048576.0,
                        run.count("samples"),
                        run.count("lost"),
                        run.seconds(),
                        run.processorSeconds(),
                        run.peakResidentMb());
            }
        }
    }

    private static Path write(Path file, int rows) throws IOException {
        Motion motion = Motion.lively();
        double[] accel = new double[3];
        double[] gyro = new double[3];
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps\n");
            for (int row = 0; row < rows; row++) {
                double seconds = row / RATE_HZ;
                motion.acceleration(seconds, accel);
                motion.angularRate(seconds, gyro);
                out.write(String.format(
                        Locale.ROOT,
                        "%.6f,%.5f,%.5f,%.5f,%.6f,%.6f,%.6f%n",
                        1.7e9 + seconds,
                        accel[0],
                        accel[1],
                        accel[2],
                        gyro[0],
                        gyro[1],
                        gyro[2]));
            }
        }
        return file;
    }
}
