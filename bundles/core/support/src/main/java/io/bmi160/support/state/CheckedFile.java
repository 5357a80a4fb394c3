package io.bmi160.support.state;

import static io.bmi160.support.state.StateDirectory.VERSION_KEY;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A state file whose content cannot be made again. It carries a check value, and reading never moves it: until the owner
 * has written something in its place, damage is found again at every start, and does not look like a first one.
 */
public final class CheckedFile {
    private static final String CHECK_KEY = "check";
    private static final long LOCK_WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long LOCK_RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Path file;
    private final int formatVersion;

    CheckedFile(Path file, int formatVersion) {
        this.file = file;
        this.formatVersion = formatVersion;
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
        Map<String, String> all = new TreeMap<>(content);
        all.put(VERSION_KEY, String.valueOf(formatVersion));
        all.put(CHECK_KEY, StateText.checkValue(all));
        Disk.replace(file, new ByteArrayInputStream(StateText.format(all)));
    }

    /** Copies a damaged file, never over a different copy, and returns the copy's name. */
    public String keepCopy() throws IOException {
        Path aside = Disk.placeAside(file);
        if (!Files.exists(aside)) {
            try (InputStream in = new FileInputStream(file.toFile())) {
                Disk.replace(aside, in);
            }
        }
        return String.valueOf(aside.getFileName());
    }

    /** Copies a damaged file if it can, and returns what is wrong and where the copy is, without a full stop. */
    public String keepCopyAndExplain(DamagedFileException damage) {
        try {
            return damage.getMessage() + ", and a copy is kept as " + keepCopy();
        } catch (IOException failure) {
            return damage.getMessage() + ", and no copy could be kept (" + failure + ")";
        }
    }

    /**
     * Runs an update while no other thread, release of this bundle or process runs one. It must not be nested, and a file
     * that is written here must be written nowhere else.
     */
    public void exclusively(Update update) throws IOException {
        Path lockFile =
                Files.createDirectories(Disk.directoryOf(file)).toRealPath().resolve(file.getFileName() + ".lock");
        // A file lock belongs to the whole process, and goes when any of its descriptors is closed. So threads take
        // turns first, on the only kind of object that two class loaders can both find.
        synchronized (lockFile.toString().intern()) {
            try (RandomAccessFile lock = new RandomAccessFile(lockFile.toFile(), "rw")) {
                long deadlineNanos = System.nanoTime() + LOCK_WAIT_NANOS;
                while (lock.getChannel().tryLock() == null) {
                    if (System.nanoTime() - deadlineNanos >= 0) {
                        throw new IOException(lockFile + " is held by another process");
                    }
                    LockSupport.parkNanos(LOCK_RETRY_NANOS);
                }
                Disk.deleteDrafts(file);
                update.run();
            }
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
