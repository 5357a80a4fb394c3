package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What the core bundles weigh. */
public final class Size {
    private static final List<String> CORE = List.of("api", "support", "runtime", "driver", "linux", "i2c");

    private Size() {}

    public static void main(String[] arguments) throws IOException {
        long totalBytes = 0;
        System.out.println("| Bundle | Size |\n| --- | --- |");
        try (ZipFile runnable = new ZipFile(JarRun.JAR.toFile())) {
            for (String name : CORE) {
                ZipEntry entry = runnable.stream()
                        .filter(candidate -> candidate.getName().matches("(bundles|shared)/" + name + "-\\d.*"))
                        .findFirst()
                        .orElseThrow();
                printRow(name, entry.getSize());
                totalBytes += entry.getSize();
            }
        }
        printRow("All six", totalBytes);
    }

    private static void printRow(String name, long bytes) {
        System.out.printf(Locale.ROOT, "| %s | %.0f KB |%n", name, bytes / 1024.0);
    }
}
