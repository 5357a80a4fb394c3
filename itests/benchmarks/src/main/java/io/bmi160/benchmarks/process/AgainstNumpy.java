package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;

/** {@code --input FILE vibration} beside levels.py, which needs numpy and scipy. It fails unless their levels agree. */
public final class AgainstNumpy {
    /** The first is one window, and shows what starting costs. */
    private static final int[] LENGTHS_SECONDS = {2, 600, 6000};

    private static final int RUNS = Integer.getInteger("numpy.runs", 3);
    private static final List<String> PYTHONS =
            List.of(System.getProperty("python", "python3").split(",", -1));
    private static final String VERSIONS =
            "import numpy, scipy; print(f'numpy {numpy.__version__}, scipy {scipy.__version__}')";
    private static final int RATE_HZ = 1600;

    /** A shaft's tone, one in each other band, and one above them. */
    private static final double[] TONES_HZ = {49.6, 21.3, 88.8, 411.7};

    private static final double TOLERANCE = 0.01;
    private static final Pattern AXIS = Pattern.compile("\"[xyz]\":\\{([^}]*)}");

    private AgainstNumpy() {}

    public static void main(String[] arguments) throws Exception {
        Launch.prepare();
        System.out.println(
                "| The file | Program | Processor time | × the first | Peak resident memory | Levels differ by |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        for (int seconds : LENGTHS_SECONDS) {
            try (Scratch scratch = new Scratch()) {
                String file = write(scratch.resolve("pump.csv"), seconds).toString();
                List<ProcessCost> scripts = new ArrayList<>();
                for (String python : PYTHONS) {
                    ProcessCost numpy = median(List.of(python, "itests/benchmarks/levels.py", file));
                    scripts.add(numpy);
                    print(
                            seconds,
                            ProcessCost.of(List.of(python, "-c", VERSIONS))
                                    .results()
                                    .strip(),
                            numpy,
                            scripts.get(0),
                            "");
                }
                for (Launch launch : List.of(Launch.RUN, Launch.COMMAND, Launch.JAR)) {
                    compare(
                            seconds,
                            launch.label,
                            median(launch.with(scratch, "--input", file, "vibration")),
                            scripts.get(0));
                }
            }
        }
    }

    private static ProcessCost median(List<String> command) throws IOException, InterruptedException {
        ProcessCost[] costs = new ProcessCost[RUNS];
        for (int run = 0; run < RUNS; run++) {
            costs[run] = ProcessCost.of(command);
        }
        Arrays.sort(costs, Comparator.comparingDouble(ProcessCost::processorSeconds));
        return costs[RUNS / 2];
    }

    private static void compare(int lengthSeconds, String program, ProcessCost ours, ProcessCost numpy) {
        double[] expected = numbers(numpy.results());
        // An axis has its keys in the order of the script's columns.
        double[] levels = AXIS.matcher(ours.results())
                .results()
                .flatMapToDouble(axis -> Arrays.stream(numbers(axis.group(1).replaceAll("\"\\w+\":|[\\[\\],]", " "))))
                .toArray();
        if (levels.length != expected.length) {
            throw new IllegalStateException(program + " gave " + levels.length + " levels, not " + expected.length);
        }
        double worst = 0;
        for (int i = 0; i < levels.length; i++) {
            worst = Math.max(worst, Math.abs(levels[i] / expected[i] - 1));
        }
        print(lengthSeconds, program, ours, numpy, String.format(Locale.ROOT, "%.2f %%", 100 * worst));
        if (worst > TOLERANCE || Double.isNaN(worst)) {
            throw new IllegalStateException("The levels of " + program + " are not numpy's.");
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.trim().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void print(
            int lengthSeconds, String program, ProcessCost cost, ProcessCost numpy, String difference) {
        System.out.printf(
                Locale.ROOT,
                "| %,d s | %s | %.2f s | %.1f | %.0f MB | %s |%n",
                lengthSeconds,
                program,
                cost.processorSeconds(),
                cost.processorSeconds() / numpy.processorSeconds(),
                cost.peakResidentMb(),
                difference);
    }

    private static Path write(Path file, int lengthSeconds) throws IOException {
        Random noise = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time_s,ax_mps2,ay_mps2,az_mps2\n");
            for (long row = 0; row < (long) RATE_HZ * lengthSeconds; row++) {
                double seconds = (double) row / RATE_HZ;
                out.write(fixed(seconds, 1_000_000));
                for (int axis = 0; axis < 3; axis++) {
                    double mps2 = (axis == 2 ? 9.81 : 0) + 0.03 * noise.nextGaussian();
                    for (double hz : TONES_HZ) {
                        mps2 += (hz == TONES_HZ[0] ? 1 : 0.3) * Math.sin(2 * Math.PI * hz * seconds + axis);
                    }
                    out.write("," + fixed(mps2, 100_000));
                }
                out.write('\n');
            }
        }
        return file;
    }

    /** {@code String.format} would take longer than all that is measured. */
    private static String fixed(double value, long scale) {
        long steps = Math.round(Math.abs(value) * scale);
        return (value < 0 ? "-" : "") + steps / scale + "."
                + Long.toString(scale + steps % scale).substring(1);
    }
}
