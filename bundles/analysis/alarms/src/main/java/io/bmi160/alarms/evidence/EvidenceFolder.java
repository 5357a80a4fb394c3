package io.bmi160.alarms.evidence;

import io.bmi160.support.state.Owner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One sensor's files of evidence. One thread writes, and any may read. */
final class EvidenceFolder {
    private static final String DRAFT = ".tmp";

    final Path path;

    private final String sensor;

    /** Writes a new file whole. */
    @FunctionalInterface
    interface Content {
        void writeTo(Path file) throws IOException;
    }

    EvidenceFolder(Path path, String sensor) {
        this.path = path;
        this.sensor = sensor;
    }

    /** Returns the oldest first. */
    List<EvidenceFile> scan() throws IOException {
        List<EvidenceFile> found = new ArrayList<>();
        for (String name : names()) {
            EvidenceFile.parse(sensor, name)
                    .filter(file -> Files.isRegularFile(pathOf(file), LinkOption.NOFOLLOW_LINKS))
                    .ifPresent(found::add);
        }
        found.sort(Comparator.<EvidenceFile>comparingLong(file -> file.number)
                .thenComparing(file -> file.content, Comparator.reverseOrder()));
        return found;
    }

    Path pathOf(EvidenceFile file) {
        return path.resolve(file.name);
    }

    Instant modified(EvidenceFile file) {
        return Instant.ofEpochMilli(pathOf(file).toFile().lastModified());
    }

    long bytes(EvidenceFile file) {
        return pathOf(file).toFile().length();
    }

    void write(EvidenceFile file, Content content) throws IOException {
        Owner.createDirectories(path);
        for (String name : names()) {
            if (name.startsWith(sensor + "-") && name.endsWith(".csv" + DRAFT)) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
        Path draft = path.resolve(file.name + DRAFT);
        try {
            content.writeTo(draft);
            Owner.inherit(draft);
            Files.move(draft, pathOf(file), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /**
     * Removes the oldest moments until the rest fits, and returns whether it does. Healthy ones go last, unless they take
     * half of the room.
     */
    boolean prune(long quotaBytes, Predicate<String> isNeeded) throws IOException {
        List<EvidenceFile> files = scan();
        removeOldest(files, EvidenceFile::isHealthy, quotaBytes / 2, isNeeded.negate());
        Set<String> healthy = files.stream()
                .filter(EvidenceFile::isHealthy)
                .map(file -> file.name)
                .collect(Collectors.toSet());
        return removeOldest(
                        files,
                        file -> true,
                        quotaBytes,
                        isNeeded.or(healthy::contains).negate())
                || removeOldest(files, file -> true, quotaBytes, isNeeded.negate());
    }

    private boolean removeOldest(
            List<EvidenceFile> files, Predicate<EvidenceFile> counts, long mostBytes, Predicate<String> mayGo)
            throws IOException {
        long bytes = files.stream().filter(counts).mapToLong(this::bytes).sum();
        long removedNumber = -1;
        for (EvidenceFile file : new ArrayList<>(files)) {
            if (counts.test(file) && mayGo.test(file.name) && (bytes > mostBytes || file.number == removedNumber)) {
                bytes -= bytes(file);
                Files.deleteIfExists(pathOf(file));
                files.remove(file);
                removedNumber = file.number;
            }
        }
        return bytes <= mostBytes;
    }

    private List<String> names() throws IOException {
        if (!Files.isDirectory(path)) {
            return Collections.emptyList();
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> String.valueOf(file.getFileName())).collect(Collectors.toList());
        } catch (UncheckedIOException failure) {
            throw new IOException("Cannot list " + path, failure);
        }
    }
}
