package io.bmi160.itests.compatibility;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** The built bundles, found on the tests' class path so that a new one is checked without being listed. */
final class ClassPath {
    private ClassPath() {}

    static List<Path> bundles(String symbolicNameRegex) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .map(Path::of)
                .filter(jar ->
                        header(jar, "Bundle-SymbolicName").split(";", -1)[0].matches(symbolicNameRegex))
                .toList();
    }

    /** Returns our bundles, but for the stand-ins for Kura's types, which are not shipped. */
    static List<Path> shippedBundles() {
        return bundles("io\\.bmi160\\.(?!kura-api).*");
    }

    static String header(Path jar, String name) {
        try (JarFile file = new JarFile(jar.toFile())) {
            Manifest manifest = file.getManifest();
            String value =
                    manifest == null ? null : manifest.getMainAttributes().getValue(name);
            return value == null ? "" : value;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
