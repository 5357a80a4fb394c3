package io.bmi160.support.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The operating system's lock on a file. It goes with the process, however that ends. */
public final class ProcessLock {
    /** Closing any descriptor of a file releases the process's lock on it, so a second one must not even be opened. */
    private static final Map<Path, FileChannel> HELD = new HashMap<>();

    private final Path file;
    private final FileChannel channel;

    private ProcessLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Creates the folder and the file if need be. Returns nothing if another holds the lock, in any process. */
    public static Optional<ProcessLock> tryTake(Path folder, String name) throws IOException {
        return tryTake(folder, name, Long.MAX_VALUE);
    }

    static synchronized Optional<ProcessLock> tryTake(Path folder, String name, long lockedBytes) throws IOException {
        Path file = Owner.createDirectories(folder).toRealPath().resolve(name);
        if (HELD.containsKey(file)) {
            return Optional.empty();
        }
        FileChannel channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
        try {
            if (channel.tryLock(0, lockedBytes, false) == null) {
                return Optional.empty();
            }
            Owner.inherit(file);
            HELD.put(file, channel);
            return Optional.of(new ProcessLock(file, channel));
        } catch (OverlappingFileLockException heldByAnotherCopyOfThisBundle) {
            return Optional.empty();
        } finally {
            if (!HELD.containsKey(file)) {
                channel.close();
            }
        }
    }

    /** Lets others have it. */
    public void release() throws IOException {
        synchronized (ProcessLock.class) {
            HELD.remove(file, channel);
            channel.close();
        }
    }
}
