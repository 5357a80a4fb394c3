package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files in {@code stored/RELEASE}, read with none of the product's code. */
final class Stored {
    private static final Path FOLDER = Path.of("stored");

    private Stored() {}

    /** Returns the files that match in every release's folder. */
    static List<Path> files(String glob) throws IOException {
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:stored/*/" + glob);
        try (Stream<Path> all = Files.walk(FOLDER)) {
            List<Path> files = all.filter(Files::isRegularFile)
                    .filter(matcher::matches)
                    .sorted()
                    .toList();
            assertThat(files).as(glob).isNotEmpty();
            return files;
        }
    }

    /** Copies a file from a release's {@code state} to the same place in a state directory. */
    static Path restore(Path file, Path state) throws IOException {
        Path copy = state.resolve(file.subpath(3, file.getNameCount()));
        Files.createDirectories(copy.getParent());
        return Files.copy(file, copy);
    }

    /** Returns the keys and values, less those that describe the file itself. */
    static Map<String, String> values(Path file) throws IOException {
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            properties.load(reader);
        }
        Map<String, String> values = new TreeMap<>();
        properties.stringPropertyNames().forEach(key -> values.put(key, properties.getProperty(key)));
        values.keySet().removeAll(List.of("format.version", "check"));
        return values;
    }

    /** Returns NAME of {@code KIND.NAME.properties}. */
    static String owner(Path file) {
        return file.getFileName().toString().replaceAll("\\.properties$|^.*\\.(?=[^.]+\\.properties$)", "");
    }
}
