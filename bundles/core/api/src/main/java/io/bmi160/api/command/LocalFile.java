package io.bmi160.api.command;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that is opened at once, so that a bad path shows early, but changed only by the first bytes. It avoids
 * channels, which close when Ctrl-C interrupts the thread.
 */
final class LocalFile implements OutputFile {
    private final Path path;
    private final boolean created;
    private final @Nullable RandomAccessFile regularFile;
    private final OutputStream out;
    private boolean begun;

    private LocalFile(Path path, boolean created) throws IOException {
        this.path = path;
        this.created = created;
        regularFile = Files.isRegularFile(path) ? new RandomAccessFile(path.toFile(), "rw") : null;
        out = regularFile == null ? new FileOutputStream(path.toFile()) : new FileOutputStream(regularFile.getFD());
    }

    static LocalFile open(Path path, boolean overwrite) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException(path + " is a directory. Name a file in it.");
        }
        try {
            return new LocalFile(path, create(path, overwrite));
        } catch (IOException failure) {
            throw described(path, failure);
        }
    }

    /** Returns a failure to create a file, with its path and the cure. */
    static IOException described(Path path, IOException failure) {
        if (failure instanceof FileAlreadyExistsException) {
            return failure;
        }
        if (failure instanceof NoSuchFileException) {
            return new IOException(
                    "There is no folder " + path.toAbsolutePath().getParent() + ". Create it first.", failure);
        }
        String what = failure instanceof AccessDeniedException
                ? path + ": Permission denied"
                : failure instanceof FileSystemException
                        ? path + ": " + ((FileSystemException) failure).getReason()
                        : failure.getMessage();
        return new IOException("Cannot write " + what + ". Choose a place that you may write to.", failure);
    }

    @Override
    public void append(byte[] bytes) throws IOException {
        if (!begun) {
            truncate(0);
            begun = true;
        }
        out.write(bytes);
    }

    @Override
    public long size() throws IOException {
        return regularFile == null || !begun ? 0 : regularFile.length();
    }

    @Override
    public void truncate(long size) throws IOException {
        if (regularFile != null) {
            regularFile.setLength(size);
        }
    }

    /** Network file systems report a full disk only on sync. */
    @Override
    public void close() throws IOException {
        boolean empty;
        try {
            empty = size() == 0;
            if (regularFile != null) {
                regularFile.getFD().sync();
            }
        } finally {
            out.close();
        }
        if (created && empty) {
            Files.deleteIfExists(path);
        }
    }

    private static boolean create(Path path, boolean overwrite) throws IOException {
        try {
            Files.createFile(path);
            return true;
        } catch (FileAlreadyExistsException exists) {
            if (!overwrite) {
                throw new FileAlreadyExistsException(
                        path.toString(), null, "the file exists. Choose another name, or ask to overwrite it.");
            }
            return false;
        }
    }
}
