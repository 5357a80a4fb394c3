package io.bmi160.felix;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says which files have run, from the last good configurations. The parts write those, and report what is amiss. */
final class LastGoodFiles {
    private static final Logger LOG = LoggerFactory.getLogger(LastGoodFiles.class);

    private LastGoodFiles() {}

    static Map<String, Map<String, String>> bySource(Path stateFolder) {
        Map<String, Map<String, String>> found = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(stateFolder, "last-good.*.properties")) {
            for (Path file : files) {
                Map<String, String> values = read(file);
                found.put(values.getOrDefault("io.bmi160.source", ""), values);
            }
        } catch (IOException | DirectoryIteratorException failure) {
            LOG.debug("Cannot list {}", stateFolder, failure);
        }
        return found;
    }

    private static Map<String, String> read(Path file) {
        Properties stored = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            stored.load(in);
        } catch (IOException | IllegalArgumentException failure) {
            LOG.debug("Cannot read {}", file, failure);
        }
        Map<String, String> values = new HashMap<>();
        stored.forEach((key, value) -> values.put(key.toString(), value.toString()));
        return values;
    }
}
