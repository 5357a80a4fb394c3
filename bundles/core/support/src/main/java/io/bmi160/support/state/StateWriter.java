package io.bmi160.support.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The kinds of process that write to a state directory. All lock the first byte of one file, and so shut each other out. How
 * many more bytes are locked tells another process which kind it is.
 */
public enum StateWriter {
    /** A command that runs by itself. */
    COMMAND(1),
    /** The runnable jar's gateway, which takes commands once it has started. */
    JAR_GATEWAY(2),
    /** A gateway in another framework. */
    CONTAINER(Long.MAX_VALUE);

    private static final String FILE = "writer.lock";
    private static final int GATEWAY_TRIES = 5;
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final long lockedBytes;

    StateWriter(long lockedBytes) {
        this.lockedBytes = lockedBytes;
    }

    /** Returns nothing if another is the writer. A gateway tries more than once, since {@link #gatewayIn} takes a brief lock. */
    public Optional<ProcessLock> tryLock(Path directory) throws IOException {
        Optional<ProcessLock> lock = ProcessLock.tryTake(directory, FILE, lockedBytes);
        for (int tries = 1; !lock.isPresent() && this != COMMAND && tries < GATEWAY_TRIES; tries++) {
            LockSupport.parkNanos(PAUSE_NANOS);
            lock = ProcessLock.tryTake(directory, FILE, lockedBytes);
        }
        return lock;
    }

    /**
     * Returns the kind of gateway that holds a directory, and changes nothing there. The writer itself must not ask, or it
     * would lose its lock.
     *
     * @throws AccessDeniedException if this user may not know
     */
    public static Optional<StateWriter> gatewayIn(Path directory) throws IOException {
        Path file = directory.resolve(FILE);
        try {
            if (!Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS)
                    .isRegularFile()) {
                return Optional.empty();
            }
        } catch (AccessDeniedException unknown) {
            throw unknown;
        } catch (FileSystemException noSuchFileOrFolder) {
            return Optional.empty();
        }
        try (FileChannel channel = FileChannel.open(file, READ, NOFOLLOW_LINKS)) {
            if (!isLocked(channel, COMMAND.lockedBytes)) {
                return Optional.empty();
            }
            return Optional.of(isLocked(channel, JAR_GATEWAY.lockedBytes) ? CONTAINER : JAR_GATEWAY);
        }
    }

    private static boolean isLocked(FileChannel channel, long position) throws IOException {
        try (FileLock probe = channel.tryLock(position, 1, true)) {
            return probe == null;
        }
    }
}
