package io.bmi160.itests.compatibility;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.w3c.dom.Element;

/** A shipped bundle, {@code io.bmi160.NAME}, with its folder, {@code bundles/GROUP/NAME}, and its metatype. */
record Part(String name, Path folder, Path jar, Map<String, List<Element>> fieldsByPid) {
    static final Path ROOT = Path.of(System.getProperty("project.root"));
    static final String PREFIX = "io.bmi160.";

    static final List<Part> ALL = ClassPath.shippedBundles().stream()
            .map(Part::of)
            .sorted(Comparator.comparing(Part::folder))
            .toList();

    static Optional<Part> find(String name) {
        return ALL.stream().filter(part -> part.name.equals(name)).findAny();
    }

    static Part named(String name) {
        return find(name).orElseThrow();
    }

    String symbolicName() {
        return PREFIX + name;
    }

    Path page() {
        return folder.resolve("README.md");
    }

    private static Map<String, List<Element>> metatype(Path jar) throws IOException {
        Map<String, List<Element>> fields = new TreeMap<>();
        try (JarFile file = new JarFile(jar.toFile())) {
            for (JarEntry entry : Collections.list(file.entries())) {
                if (entry.getName().matches("OSGI-INF/metatype/.*\\.xml")) {
                    for (Element form : Xml.descendants(Xml.parse(file.getInputStream(entry)), "OCD")) {
                        fields.put(form.getAttribute("id"), Xml.descendants(form, "AD"));
                    }
                }
            }
        }
        return fields;
    }

    private static Part of(Path jar) {
        String name = ClassPath.header(jar, Constants.BUNDLE_SYMBOLICNAME).substring(PREFIX.length());
        try (Stream<Path> groups = Files.list(ROOT.resolve("bundles"))) {
            Path folder = groups.map(group -> group.resolve(name))
                    .filter(found -> Files.exists(found.resolve("pom.xml")))
                    .findAny()
                    .orElseThrow(() -> new AssertionError(jar + " needs the folder bundles/GROUP/" + name));
            return new Part(name, folder, jar, metatype(jar));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
