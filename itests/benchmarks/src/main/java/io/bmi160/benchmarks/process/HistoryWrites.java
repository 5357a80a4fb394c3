package io.bmi160.benchmarks.process;

import io.bmi160.history.HistoryFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the histories of two sensors write in a simulated day, once their fine tier is full. Linux only, and not on a tmpfs. */
public final class HistoryWrites {
    private static final int HOURS = Integer.getInteger("flash.hours", 24);

    private HistoryWrites() {}

    public static void main(String[] arguments) throws Exception {
        Instant start = Instant.parse("2026-03-01T00:00:00Z");
        Instant filled = start.plus(Duration.ofDays(3));
        try (Scratch scratch = new Scratch();
                HistoryFixture first = ThreeYears.withReadings(new HistoryFixture(scratch.folder(), start, "sensor=a"));
                HistoryFixture second = ThreeYears.withReadings(new HistoryFixture(scratch.folder(), start, "sensor=b"))) {
            first.fill(filled, filled).run(Duration.ofHours(1));
            second.fill(filled, filled).run(Duration.ofHours(1));
            String device = Path.of(Files.getFileStore(scratch.folder()).name()).getFileName().toString();
            long processBytes = processBytes();
            long deviceBytes = deviceBytes(device);
            for (int halfHour = 0; halfHour < 2 * HOURS; halfHour++) {
                for (HistoryFixture history : List.of(first, second)) {
                    history.event("vibration.running", Map.of("running", halfHour % 2 == 0, "reason", "x".repeat(150)));
                    history.run(Duration.ofMinutes(30));
                }
            }
            System.out.printf(
                    Locale.ROOT,
                    """
                    | Two sensors, each with %d readings and 48 events a day | MB a day |
                    | --- | --- |
                    | The process's `write_bytes` | %.0f |
                    | At the device %s, with the file system's journal and all other programs | %.0f |
                    """,
                    ThreeYears.READINGS.size() + 1,
                    (processBytes() - processBytes) / 1e6 * 24 / HOURS,
                    device,
                    (deviceBytes(device) - deviceBytes) / 1e6 * 24 / HOURS);
        }
    }

    private static long processBytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/io")).stream()
                .filter(line -> line.startsWith("write_bytes:"))
                .mapToLong(line -> Long.parseLong(line.split(" +", -1)[1]))
                .sum();
    }

    /** Returns 0 for a device that the kernel does not list. */
    private static long deviceBytes(String device) throws IOException {
        return Files.readAllLines(Path.of("/proc/diskstats")).stream()
                .map(line -> line.trim().split(" +", -1))
                .filter(fields -> fields[2].equals(device))
                .mapToLong(fields -> 512 * Long.parseLong(fields[9]))
                .sum();
    }
}
