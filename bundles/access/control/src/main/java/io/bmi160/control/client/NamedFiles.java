package io.bmi160.control.client;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.DraftFile;
import io.bmi160.api.command.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The files that a command line names, and no others. Under {@code sudo} the caller has rights that the gateway's user lacks,
 * and must not lend them out.
 */
final class NamedFiles implements CallerFiles {
    private static final String FORCE = "--force";

    private final CallerFiles files;
    private final List<String> words;

    NamedFiles(CallerFiles files, List<String> words) {
        this.files = files;
        this.words = words;
    }

    @Override
    public Kind kind(String path) throws IOException {
        requireReachable(path);
        return files.kind(path);
    }

    @Override
    public boolean isSameFile(String path, String absolutePath) throws IOException {
        requireReachable(path);
        return files.isSameFile(path, absolutePath);
    }

    /** The gateway may be able to put a link into a folder that was named. */
    @Override
    public byte[] read(String path, int mostBytes) throws IOException {
        requireReachable(path);
        if (named().contains(absolute(path))) {
            return files.read(path, mostBytes);
        }
        ByteBuffer content = ByteBuffer.allocate(mostBytes);
        try (ReadableByteChannel in = Files.newByteChannel(absolute(path), READ, NOFOLLOW_LINKS)) {
            int count = 0;
            while (count >= 0 && content.hasRemaining()) {
                count = in.read(content);
            }
        }
        return Arrays.copyOf(content.array(), content.position());
    }

    @Override
    public OutputFile create(String path, boolean overwrite) throws IOException {
        requireReachable(path);
        return files.create(path, overwrite && mayOverwrite(path));
    }

    @Override
    public DraftFile createDraft(String path, boolean overwrite) throws IOException {
        requireReachable(path);
        return files.createDraft(path, overwrite && mayOverwrite(path));
    }

    @Override
    public void replace(String folder, Map<String, byte[]> contents) throws IOException {
        if (contents.isEmpty()) {
            requireReachable(folder);
        }
        for (String name : contents.keySet()) {
            String path = absolute(folder) + "/" + name;
            if (name.contains("/")) {
                throw notNamed(name);
            }
            if (kind(path) != Kind.ABSENT && !words.contains(FORCE)) {
                throw new FileAlreadyExistsException(path, null, "the file exists. Add " + FORCE + " to replace it");
            }
        }
        files.replace(folder, contents);
    }

    private boolean mayOverwrite(String path) throws IOException {
        return words.contains(FORCE) && named().contains(absolute(path));
    }

    private void requireReachable(String path) throws IOException {
        Path file = absolute(path);
        Set<Path> named = named();
        if (!named.contains(file) && (file.endsWith("..") || !named.contains(file.getParent()))) {
            throw notNamed(path);
        }
    }

    /** The first word is the command's name, or an option. */
    private Set<Path> named() {
        Set<Path> named = new HashSet<>();
        for (String word : words.subList(Math.min(1, words.size()), words.size())) {
            String value = word.replaceFirst("^--[a-z0-9-]+=", "");
            for (String path : Arrays.asList(word, value, value.substring(value.lastIndexOf('/') + 1))) {
                try {
                    if (!path.isEmpty()) {
                        named.add(absolute(path));
                    }
                } catch (IOException noPath) {
                    // Most words are none.
                }
            }
        }
        return named;
    }

    /** It keeps each "..", which after a link does not lead where it seems to. */
    private static Path absolute(String path) throws IOException {
        try {
            Path typed = Paths.get(path).toAbsolutePath();
            Path plain = typed.getRoot();
            for (Path name : typed) {
                plain = name.toString().equals(".") ? plain : plain.resolve(name);
            }
            return plain;
        } catch (InvalidPathException unusable) {
            throw new IOException("'" + path + "' cannot be a file name here: " + unusable.getReason() + ".", unusable);
        }
    }

    private static IOException notNamed(String path) {
        return new IOException("The gateway asked for " + path + ", which the command line does not name.");
    }
}
