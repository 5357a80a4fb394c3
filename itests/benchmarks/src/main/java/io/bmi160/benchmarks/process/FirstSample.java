package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** How soon after its launch the runnable jar has a first sample, and the processor time of such a short run. */
public final class FirstSample {
    private static final int STARTS = Integer.getInteger("start.runs", 5);

    private FirstSample() {}

    public static void main(String[] arguments) throws Exception {
        Launch.prepare();
        System.out.println("| Started by | `config/pump` | Processor time | `config/simulator` | Processor time |");
        System.out.println("| --- | --- | --- | --- | --- |");
        for (Launch launch : Launch.values()) {
            System.out.printf(
                    "| %s | %s | %s |%n",
                    launch.label, medians(launch, "config/pump"), medians(launch, "config/simulator"));
        }
    }

    private static String medians(Launch launch, String config) throws Exception {
        double[] seconds = new double[STARTS];
        double[] processorSeconds = new double[STARTS];
        for (int start = 0; start < STARTS; start++) {
            try (Scratch scratch = new Scratch()) {
                Path file = scratch.resolve("samples.csv");
                ProcessCost cost = ProcessCost.of(
                        launch.with(scratch, "--config", config, "record", file.toString(), "--seconds=0.1"));
                seconds[start] = firstTimeSeconds(file) - cost.launched().toEpochMilli() / 1e3;
                processorSeconds[start] = cost.processorSeconds();
            }
        }
        Arrays.sort(seconds);
        Arrays.sort(processorSeconds);
        return String.format(Locale.ROOT, "%.2f s | %.2f s", seconds[STARTS / 2], processorSeconds[STARTS / 2]);
    }

    private static double firstTimeSeconds(Path file) throws IOException {
        String row = Files.readAllLines(file).get(1);
        return Double.parseDouble(row.substring(0, row.indexOf(',')));
    }
}
