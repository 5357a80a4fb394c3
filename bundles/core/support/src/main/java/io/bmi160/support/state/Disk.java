package io.bmi160.support.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whole files. It uses streams, since a channel refuses an interrupted thread, as one that saves at shutdown may be. */
public final class Disk {
    private static final int LARGEST_FILE_BYTES = 1 << 20;
    private static final String DRAFT_SUFFIX = ".tmp";

    private Disk() {}

    /** Writes a file's bytes, and leaves the stream open. */
    @FunctionalInterface
    public interface Content {
        /** Does it. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Returns nothing only if the file is certainly not there, and no bytes of one that is too large to be ours. */
    static Optional<byte[]> read(Path file) throws IOException {
        try {
            Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is not a regular file");
        }
        // The size is the open file's, since another one may take its name at any time.
        try (FileInputStream in = new FileInputStream(file.toFile())) {
            int length = in.available();
            byte[] bytes = new byte[length > LARGEST_FILE_BYTES ? 0 : length];
            new DataInputStream(in).readFully(bytes);
            return Optional.of(bytes);
        }
    }

    /** Copies a stream, as Java 9's {@code transferTo} does. */
    public static void transfer(InputStream in, OutputStream out) throws IOException {
        byte[] chunk = new byte[4096];
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            out.write(chunk, 0, count);
        }
    }

    /** Replaces a file by a copy of a stream. */
    public static void replace(Path file, InputStream content) throws IOException {
        replace(file, out -> transfer(content, out));
    }

    /** Writes, syncs and renames. */
    public static void replace(Path file, Content content) throws IOException {
        Path directory = Owner.createDirectories(directoryOf(file));
        Path draft = Files.createTempFile(directory, file.getFileName() + ".", DRAFT_SUFFIX);
        try {
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                Owner.inherit(draft);
                content.writeTo(out);
                out.getFD().sync();
            }
            Files.move(draft, file, ATOMIC_MOVE);
        } catch (IOException failure) {
            Files.deleteIfExists(draft);
            throw failure;
        }
        sync(directory);
    }

    /** Removes a file, if it is there, so that a power cut does not bring it back. */
    public static void delete(Path file) throws IOException {
        if (Files.deleteIfExists(file)) {
            sync(directoryOf(file));
        }
    }

    /** Removes what power cuts left of writes to a file. Nobody may be writing it. */
    public static void deleteDrafts(Path file) throws IOException {
        Pattern draft = Pattern.compile(Pattern.quote(file.getFileName() + ".") + "\\d+" + Pattern.quote(DRAFT_SUFFIX));
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directoryOf(file), "*" + DRAFT_SUFFIX)) {
            for (Path other : files) {
                if (draft.matcher(String.valueOf(other.getFileName())).matches()) {
                    Files.deleteIfExists(other);
                }
            }
        }
    }

    /** Says why a write failed, without the path where possible: a draft's new name would look like a new problem. */
    public static String cause(Throwable failure) {
        if (failure instanceof AccessDeniedException) {
            return "Permission denied";
        }
        String text = failure instanceof FileSystemException
                ? ((FileSystemException) failure).getReason()
                : failure.getMessage();
        return text == null ? failure.getClass().getSimpleName() : text;
    }

    /** Returns where to keep a damaged file: under the first name that is free, or that has these very bytes already. */
    static Path placeAside(Path file) throws IOException {
        for (int number = 1; ; number++) {
            Path aside = file.resolveSibling(file.getFileName() + ".damaged" + (number == 1 ? "" : "." + number));
            if (!Files.exists(aside, NOFOLLOW_LINKS) || haveSameBytes(file, aside)) {
                return aside;
            }
        }
    }

    static void copy(Path from, Path to) throws IOException {
        try (InputStream content = new FileInputStream(from.toFile())) {
            replace(to, content);
        }
    }

    static Path directoryOf(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }

    private static boolean haveSameBytes(Path file, Path other) throws IOException {
        if (!Files.isRegularFile(other, NOFOLLOW_LINKS)
                || !Files.isReadable(other)
                || Files.size(file) != Files.size(other)) {
            return false;
        }
        try (InputStream one = new BufferedInputStream(new FileInputStream(file.toFile()));
                InputStream two = new BufferedInputStream(new FileInputStream(other.toFile()))) {
            for (int next = one.read(); next >= 0; next = one.read()) {
                if (next != two.read()) {
                    return false;
                }
            }
            return true;
        }
    }

    /** A rename is durable only once the directory is. Windows cannot open a directory. */
    public static void sync(Path directory) throws IOException {
        if (File.separatorChar == '/') {
            boolean interrupted = Thread.interrupted();
            try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
                channel.force(true);
            } catch (IOException failure) {
                throw new UnsyncedException(failure);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }
}
