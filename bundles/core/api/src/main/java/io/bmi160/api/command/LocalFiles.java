package io.bmi160.api.command;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** The files of this process. */
final class LocalFiles implements CallerFiles {
    @Override
    public Kind kind(String path) throws IOException {
        Path file = path(path);
        if (!Files.exists(file, NOFOLLOW_LINKS)) {
            return Kind.ABSENT;
        }
        return Files.isDirectory(file) ? Kind.FOLDER : Files.isRegularFile(file) ? Kind.FILE : Kind.OTHER;
    }

    @Override
    public boolean isSameFile(String path, String absolutePath) throws IOException {
        Path one = path(path);
        Path other = path(absolutePath);
        return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    }

    @Override
    public byte[] read(String path, int mostBytes) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        byte[] chunk = new byte[4096];
        try (InputStream in = new FileInputStream(path(path).toFile())) {
            for (int count; (count = in.read(chunk, 0, Math.min(chunk.length, mostBytes - content.size()))) > 0; ) {
                content.write(chunk, 0, count);
            }
        }
        return content.toByteArray();
    }

    @Override
    public OutputFile create(String path, boolean overwrite) throws IOException {
        return LocalFile.open(path(path), overwrite);
    }

    /** Every draft is on the disk before the first is renamed. */
    @Override
    public void replace(String folder, Map<String, byte[]> contents) throws IOException {
        Path directory = path(folder);
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            for (Map.Entry<String, byte[]> file : contents.entrySet()) {
                // Only its owner could read a file from createTempFile, and a service has its own user.
                Path draft = directory.resolve("." + UUID.randomUUID() + ".tmp");
                drafts.put(draft, directory.resolve(path(file.getKey())));
                try (FileChannel out =
                        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    for (ByteBuffer rest = ByteBuffer.wrap(file.getValue()); rest.hasRemaining(); ) {
                        out.write(rest);
                    }
                    out.force(true);
                }
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                Files.move(draft.getKey(), draft.getValue(), ATOMIC_MOVE);
            }
        } finally {
            for (Path draft : drafts.keySet()) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private static Path path(String name) throws IOException {
        try {
            return Paths.get(name);
        } catch (InvalidPathException unusable) {
            throw new IOException("'" + name + "' cannot be a file name here: " + unusable.getReason() + ".", unusable);
        }
    }
}
