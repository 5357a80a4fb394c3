package io.bmi160.support.state;

import static io.bmi160.support.state.StateDirectory.VERSION_KEY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A state file whose content cannot be made again. It carries a check value, and reading never moves it: until the owner
 * has written something in its place, damage is found again at every start, and does not look like a first one.
 */
public final class CheckedFile {
    private static final String CHECK_KEY = "check";

    private final Path file;
    private final int formatVersion;
    private final WriteAccess access;
    private final Origin origin;
    private volatile boolean isCopyDue;

    CheckedFile(Path file, int formatVersion, WriteAccess access, Origin origin) {
        this.file = file;
        this.formatVersion = formatVersion;
        this.access = access;
        this.origin = origin;
    }

    /** Reads and writes the file. */
    @FunctionalInterface
    public interface Update {
        /** Does it. */
        void run() throws IOException;
    }

    /**
     * Returns the content, without spaces around the values, or nothing if there is no such file.
     *
     * @throws DamagedFileException if it is not what was written
     * @throws IOException if it cannot be read or has a newer format, and so must not be replaced
     */
    public Optional<Map<String, String>> read() throws IOException {
        Path source = origin.source(file);
        Optional<Map<String, String>> content = read(source);
        boolean isOfRealChip = content.isPresent() && content.get().remove(Origin.KEY) != null;
        return isOfRealChip && !source.equals(file) ? Optional.empty() : content;
    }

    private Optional<Map<String, String>> read(Path file) throws IOException {
        Optional<byte[]> bytes = Disk.read(file);
        if (!bytes.isPresent()) {
            return Optional.empty();
        }
        Map<String, String> content = StateText.parse(bytes.get());
        content.replaceAll((key, value) -> value.trim());
        String check = content.remove(CHECK_KEY);
        String version = content.getOrDefault(VERSION_KEY, "");
        // With our own version in it, the check value also tells a changed digit there from a newer format.
        content.put(VERSION_KEY, String.valueOf(formatVersion));
        boolean isOurs = StateText.checkValue(content).equalsIgnoreCase(check);
        if (!isOurs && version.matches("\\d{1,9}") && Integer.parseInt(version) > formatVersion) {
            throw new IOException(
                    file + " has format version " + version + ", but this release reads version " + formatVersion);
        }
        if (!isOurs || !version.equals(content.remove(VERSION_KEY))) {
            throw new DamagedFileException(
                    file + (check == null ? " has no check value" : " does not match its check value"));
        }
        return Optional.of(content);
    }

    /**
     * Replaces the content, and returns when that is on the disk.
     *
     * @throws UnsyncedException if it was replaced, but may not be on the disk
     */
    public void write(Map<String, String> content) throws IOException {
        access.require();
        if (isCopyDue && Files.exists(origin.source(file))) {
            copyTo(Disk.placeAside(origin.source(file)));
        }
        Map<String, String> all = new TreeMap<>(content);
        origin.mark(all);
        all.put(VERSION_KEY, String.valueOf(formatVersion));
        all.put(CHECK_KEY, StateText.checkValue(all));
        StateText.write(file, all);
    }

    /**
     * Copies a damaged file, never over a different copy, and returns the copy's name. During a command that only looks,
     * the copy waits for the first write.
     */
    public String keepCopy() throws IOException {
        Path aside = Disk.placeAside(origin.source(file));
        if (access.savesByItself()) {
            copyTo(aside);
        } else {
            isCopyDue = true;
        }
        return String.valueOf(aside.getFileName());
    }

    /** Runs an update while no other thread or release of this bundle runs one on this file. */
    public void exclusively(Update update) throws IOException {
        access.require();
        Path folder = Owner.createDirectories(Disk.directoryOf(file)).toRealPath();
        // An interned text is the only kind of object that two class loaders can both find.
        synchronized (folder.resolve(file.getFileName()).toString().intern()) {
            Disk.deleteDrafts(file);
            update.run();
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }

    private void copyTo(Path aside) throws IOException {
        if (!Files.exists(aside)) {
            access.require();
            Disk.copy(origin.source(file), aside);
        }
        isCopyDue = false;
    }
}
