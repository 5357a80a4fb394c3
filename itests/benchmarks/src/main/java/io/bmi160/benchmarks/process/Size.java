package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What the core bundles weigh, and what they consist of. */
public final class Size {
    private static final List<String> CORE = List.of("api", "support", "driver", "linux", "i2c");

    /** The driver's packages that streaming does not need. */
    private static final Set<String> COMMANDS = Set.of("check", "commission", "probe", "registers");

    private Size() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, Long> shares = new TreeMap<>();
        long totalBytes = 0;
        System.out.println("| Bundle | Size |\n| --- | --- |");
        try (Scratch scratch = new Scratch();
                ZipFile runnable = new ZipFile(JarRun.JAR.toFile())) {
            for (String name : CORE) {
                ZipEntry entry = runnable.stream()
                        .filter(candidate -> candidate.getName().matches("(bundles|shared)/" + name + "-\\d.*"))
                        .findFirst()
                        .orElseThrow();
                Path jar = scratch.resolve(name);
                Files.copy(runnable.getInputStream(entry), jar, StandardCopyOption.REPLACE_EXISTING);
                printRow(name, Files.size(jar));
                totalBytes += Files.size(jar);
                addShares(name, jar, shares);
            }
        }
        printRow("All five", totalBytes);
        System.out.println("\n| Content | Size |\n| --- | --- |");
        shares.forEach(Size::printRow);
    }

    /** An entry's share includes its two headers, which are about a tenth of these jars. */
    private static void addShares(String bundle, Path jar, Map<String, Long> shares) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            long contentBytes = zip.stream().mapToLong(Size::packedBytes).sum();
            long headerBytes = (Files.size(jar) - contentBytes) / zip.size();
            zip.stream()
                    .forEach(entry ->
                            shares.merge(kindOf(bundle, entry.getName()), packedBytes(entry) + headerBytes, Long::sum));
        }
    }

    private static long packedBytes(ZipEntry entry) {
        return entry.getCompressedSize() + 2L * entry.getName().length();
    }

    private static String kindOf(String bundle, String path) {
        if (!path.startsWith("io/") || path.endsWith("/")) {
            return "Manifests, licences, descriptors and folders";
        }
        if (!bundle.equals("driver")) {
            return "Classes of the other four";
        }
        String folder = path.split("/", -1)[3];
        return COMMANDS.contains(folder) ? "driver: commands and commissioning" : "driver: all else";
    }

    private static void printRow(String name, long bytes) {
        System.out.printf(Locale.ROOT, "| %s | %.0f KB |%n", name, bytes / 1024.0);
    }
}
