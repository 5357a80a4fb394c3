package io.bmi160.benchmarks.process;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The memory of a gateway on config/pump without its history, which samples at 1600 Hz, and whether its Java options cost samples. */
public final class ResidentMemory {
    private static final Duration LENGTH = Duration.ofSeconds(Integer.getInteger("memory.seconds", 60));
    private static final Pattern LOST = Pattern.compile("\"lost\":(\\d+)");

    private ResidentMemory() {}

    public static void main(String[] arguments) throws Exception {
        Launch.prepare();
        System.out.println("| Started by | Peak resident memory | Processor time | Lost |");
        System.out.println("| --- | --- | --- | --- |");
        for (Launch launch : List.of(Launch.SERVICE, Launch.RUN, Launch.JAR)) {
            try (Scratch scratch = new Scratch()) {
                Path config = Files.createDirectory(scratch.resolve("config"));
                for (String part : List.of("driver", "simulator", "vibration")) {
                    String file = "io.bmi160." + part + "-imu0.cfg";
                    Files.copy(Path.of("config/pump", file), config.resolve(file));
                }
                ProcessCost cost = ProcessCost.of(launch.with(scratch, "--config=" + config), LENGTH);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.0f MB | %.1f s | %d |%n",
                        launch.label,
                        cost.peakResidentMb(),
                        cost.processorSeconds(),
                        LOST.matcher(cost.results())
                                .results()
                                .mapToLong(soFar -> Long.parseLong(soFar.group(1)))
                                .max()
                                .orElseThrow());
            }
        }
    }
}
