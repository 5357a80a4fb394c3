package io.bmi160.api.command;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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

    @Override
    public DraftFile createDraft(String path, boolean overwrite) throws IOException {
        Path file = path(path);
        try {
            return new LocalDraft(file, overwrite);
        } catch (FileSystemException failure) {
            throw LocalFile.described(file, failure);
        }
    }

    /** Every draft is on the disk before the first is renamed. */
    @Override
    public void replace(String folder, Map<String, byte[]> contents) throws IOException {
        Path directory = path(folder);
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        List<LocalDraft> drafts = new ArrayList<>();
        try {
            for (Map.Entry<String, byte[]> file : contents.entrySet()) {
                LocalDraft draft = new LocalDraft(directory.resolve(path(file.getKey())), true);
                drafts.add(draft);
                draft.append(file.getValue());
                draft.sync();
            }
            for (LocalDraft draft : drafts) {
                draft.commit();
            }
        } finally {
            for (LocalDraft draft : drafts) {
                draft.close();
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
