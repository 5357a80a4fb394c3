package io.bmi160.support.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whose state a directory holds. A real chip's files say so. One that does not may be of either kind, so it also serves a
 * simulated sensor until that has stored or cleared its own.
 */
final class Origin {
    static final String KEY = "origin";
    static final Origin ANY = new Origin(false, null);
    static final Origin REAL = new Origin(true, null);

    /** For a simulated sensor: where a real chip has the same files. */
    final @Nullable Path shared;

    private final boolean isReal;

    private Origin(boolean isReal, @Nullable Path shared) {
        this.isReal = isReal;
        this.shared = shared;
    }

    static Origin simulatedBeside(Path shared) {
        return new Origin(false, shared);
    }

    Origin ofSubfolder(String name) {
        return shared == null ? this : simulatedBeside(shared.resolve(name));
    }

    void mark(Map<String, String> content) {
        if (isReal) {
            content.put(KEY, "chip");
        }
    }

    /** Returns the file to read for this one. */
    Path source(Path file) {
        return shared == null || Files.exists(file, NOFOLLOW_LINKS) || Files.exists(clearedMark(file))
                ? file
                : shared.resolve(file.getFileName());
    }

    void delete(Path file) throws IOException {
        if (shared != null && Files.exists(shared.resolve(file.getFileName()))) {
            Disk.replace(clearedMark(file), out -> {});
        }
        Disk.delete(file);
    }

    private static Path clearedMark(Path file) {
        return file.resolveSibling(file.getFileName() + ".cleared");
    }
}
