package io.bmi160.api.command;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A hidden file beside its target, whose name it takes once it is whole. */
final class LocalDraft implements DraftFile {
    private final Path target;
    private final boolean overwrite;
    private final Path draft;
    private final FileChannel channel;

    LocalDraft(Path target, boolean overwrite) throws IOException {
        this.target = target;
        this.overwrite = overwrite;
        refuseToOverwrite();
        // Only its owner could read a file from createTempFile, and a service has its own user.
        draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    @Override
    public void append(byte[] bytes) throws IOException {
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        while (rest.hasRemaining()) {
            channel.write(rest);
        }
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public void truncate(long size) throws IOException {
        channel.truncate(size);
    }

    void sync() throws IOException {
        channel.force(true);
    }

    @Override
    public void commit() throws IOException {
        sync();
        channel.close();
        refuseToOverwrite();
        Files.move(draft, target, ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void refuseToOverwrite() throws IOException {
        if (!overwrite && Files.exists(target, NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(
                    target.toString(), null, "the file exists. Choose another name, or ask to overwrite it.");
        }
        // A rename would replace a device, such as /dev/null.
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(target + " is no regular file. Name one.");
        }
    }
}
