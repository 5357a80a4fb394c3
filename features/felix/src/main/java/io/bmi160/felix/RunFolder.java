package io.bmi160.felix;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The temporary folder of one run. The run holds a lock in it, which the kernel releases however the process ends, so a
 * later run can tell what is abandoned.
 */
final class RunFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunFolder.class);
    private static final String PREFIX = "bmi160-felix-";
    /** Felix's own name for it, so that a folder which Felix has locked is judged rightly too. */
    private static final String LOCK = "cache.lock";

    final Path path;
    private final FileChannel lock;

    private RunFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Makes a folder in {@code parent}, and removes those that this user's killed runs have left there. */
    static RunFolder create(Path parent) throws IOException {
        try {
            RunFolder folder = createLocked(parent);
            folder.removeAbandoned(parent);
            return folder;
        } catch (IOException failure) {
            throw new IOException(
                    "Cannot create a folder in " + parent
                            + ". Name a writable one with the Java option -Djava.io.tmpdir=DIR.",
                    failure);
        }
    }

    /** Until it is locked, a run that starts at the same time may take the folder for abandoned. */
    private static RunFolder createLocked(Path parent) throws IOException {
        while (true) {
            Path path = Files.createTempDirectory(parent, PREFIX);
            try {
                FileChannel lock = FileChannel.open(path.resolve(LOCK), CREATE_NEW, WRITE);
                if (lock.tryLock() != null && Files.exists(path.resolve(LOCK))) {
                    return new RunFolder(path, lock);
                }
                lock.close();
            } catch (NoSuchFileException removed) {
                LOG.debug("Another run has removed {}", path);
            }
        }
    }

    private void removeAbandoned(Path parent) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "[0-9]*")) {
            for (Path folder : folders) {
                // Closing a second channel to our own lock would release it.
                if (!folder.equals(path)) {
                    removeIfAbandoned(folder);
                }
            }
        } catch (IOException | DirectoryIteratorException unlisted) {
            LOG.debug("Cannot list {}", parent, unlisted);
        }
    }

    private void removeIfAbandoned(Path folder) {
        try {
            if (!Files.isDirectory(folder, NOFOLLOW_LINKS)
                    || !Files.getOwner(folder, NOFOLLOW_LINKS).equals(Files.getOwner(path))) {
                return;
            }
            try (FileChannel other = FileChannel.open(folder.resolve(LOCK), WRITE, NOFOLLOW_LINKS)) {
                if (other.tryLock() != null) {
                    remove(folder);
                }
            } catch (NoSuchFileException killedBeforeItLocked) {
                // Fails unless the folder is empty.
                Files.delete(folder);
            }
        } catch (IOException | OverlappingFileLockException failure) {
            LOG.debug("{} stays", folder, failure);
        }
    }

    /** The lock goes last, so that the next run finishes a removal that was cut short. */
    private static void remove(Path folder) throws IOException {
        Path lockFile = folder.resolve(LOCK);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).collect(Collectors.toList())) {
                if (!file.equals(lockFile) && !file.equals(folder)) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        Files.deleteIfExists(lockFile);
        Files.deleteIfExists(folder);
    }

    @Override
    public void close() {
        try (FileChannel held = lock) {
            if (held.isOpen()) {
                remove(path);
            }
        } catch (IOException failure) {
            LOG.warn("Cannot remove {}: {}", path, failure.toString());
        }
    }
}
