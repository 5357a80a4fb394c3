package io.bmi160.benchmarks.process;

import io.bmi160.history.HistoryFixture;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What the histories of two sensors write in a simulated day, once their fine tier is full. Linux only, and not on a tmpfs. In real
 * time the file system adds a write of its journal for the files' times, so this syncs it wherever 50 s would have passed.
 */
public final class HistoryWrites {
    private static final int HOURS = Integer.getInteger("flash.hours", 24);
    private static final int COMMITS_IN_AN_HOUR = 72;

    private HistoryWrites() {}

    public static void main(String[] arguments) throws Exception {
        System.out.println("| Readings of each of two sensors | `write_bytes`, MB a day | At the device, MB a day |");
        System.out.println("| --- | --- | --- |");
        measure(3);
        measure(ThreeYears.READINGS.size());
    }

    private static void measure(int readings) throws IOException {
        Instant start = Instant.parse("2026-03-01T00:00:00Z");
        Instant filled = start.plus(Duration.ofHours(50));
        try (Scratch scratch = new Scratch();
                HistoryFixture first = new HistoryFixture(scratch.folder(), start, "sensor=a");
                HistoryFixture second = new HistoryFixture(scratch.folder(), start, "sensor=b");
                FileChannel journal =
                        FileChannel.open(first.file().resolveSibling("a.db-wal"), StandardOpenOption.READ)) {
            List<HistoryFixture> both = List.of(first, second);
            both.forEach(history -> ThreeYears.withReadings(history, readings)
                    .fill(filled, filled)
                    .run(Duration.ofHours(1)));
            String device = Files.getFileStore(scratch.folder()).name().replaceAll(".*/", "");
            long processBytes = processBytes();
            long deviceBytes = deviceBytes(device);
            for (int commit = 0; commit < COMMITS_IN_AN_HOUR * HOURS; commit++) {
                for (HistoryFixture history : both) {
                    if (commit % (COMMITS_IN_AN_HOUR / 2) == 0) {
                        history.event("vibration.running", Map.of("reason", "x".repeat(150)));
                    }
                    history.run(Duration.ofSeconds(50));
                }
                // A file's time is only as fine as the kernel's tick, so it may not have changed.
                Files.setLastModifiedTime(first.file().resolveSibling("a.db-wal"), FileTime.fromMillis(commit));
                journal.force(true);
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %.0f | %.0f |%n",
                    readings + 1,
                    (processBytes() - processBytes) / 1e6 * 24 / HOURS,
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
