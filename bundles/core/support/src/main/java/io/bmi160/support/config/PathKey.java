package io.bmi160.support.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Optional;

/** A key whose value is a path, and which is empty by default. */
public final class PathKey {
    private PathKey() {}

    /** Declares the key, and returns its path. It need not exist. */
    public static Optional<Path> read(ConfigValues values, String key, String label, String description) {
        String text = values.key(key, label).about(description).asPath().text("");
        try {
            return text.isEmpty() ? Optional.empty() : Optional.of(Paths.get(text));
        } catch (InvalidPathException invalid) {
            values.refuse(key, "use a path, in characters that this system's file names can hold");
            return Optional.empty();
        }
    }
}
