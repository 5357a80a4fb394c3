package io.bmi160.mqtt.queue;

import io.bmi160.support.state.Owner;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second user out of a queue's folder, such as a command that is run beside the gateway. A kill releases it. */
final class FolderLock {
    /** Closing any descriptor of a file releases the process's lock on it, so a second one must not even be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final RandomAccessFile file;

    private FolderLock(Path folder, RandomAccessFile file) {
        this.folder = folder;
        this.file = file;
    }

    static FolderLock take(Path folder) throws IOException {
        if (!HELD.add(folder)) {
            throw new QueueInUseException(folder);
        }
        try {
            return new FolderLock(folder, locked(folder));
        } catch (IOException failure) {
            HELD.remove(folder);
            throw failure;
        }
    }

    void release() throws IOException {
        try {
            file.close();
        } finally {
            HELD.remove(folder);
        }
    }

    private static RandomAccessFile locked(Path folder) throws IOException {
        Path path = Owner.createDirectories(folder).resolve("lock");
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
        boolean isOurs = false;
        try {
            Owner.inherit(path);
            isOurs = file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException heldByAnotherCopyOfThisBundle) {
            isOurs = false;
        } finally {
            if (!isOurs) {
                file.close();
            }
        }
        if (!isOurs) {
            throw new QueueInUseException(folder);
        }
        return file;
    }
}
