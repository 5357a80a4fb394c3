package io.bmi160.support.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the forms that containers show. The build runs it, since Kura reads a metatype only from a file named for the PID. */
public final class Metatype {
    private Metatype() {}

    /** Takes a module's folder of classes, and adds the metatype and the index entry of each {@link Part} there. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path classes = Paths.get(arguments[0]);
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(found -> found.toString().endsWith("Settings.class"))
                    .toArray(Path[]::new)) {
                String name = classes.relativize(file).toString().replace(File.separatorChar, '.');
                for (Field field :
                        Class.forName(name.replaceFirst("\\.class$", "")).getDeclaredFields()) {
                    if (field.getType() == Part.class) {
                        field.setAccessible(true);
                        Part<?> part = (Part<?>) field.get(null);
                        Path folder = Files.createDirectories(classes.resolve("OSGI-INF/metatype"));
                        Files.write(folder.resolve(part.pid + ".xml"), of(part).getBytes(UTF_8));
                        Path index = Files.createDirectories(classes.resolve(Part.INDEX_FOLDER));
                        String place = field.getDeclaringClass().getName() + "#" + field.getName();
                        Files.write(index.resolve(part.pid), place.getBytes(UTF_8));
                    }
                }
            }
        }
    }

    static String of(Part<?> part) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<metatype:MetaData xmlns:metatype=\"http://www.osgi.org/xmlns/metatype/v1.2.0\">\n  <OCD");
        xml.append(attribute("id", part.pid)).append(attribute("name", part.title));
        xml.append(attribute("description", part.description)).append(">\n");
        part.keys().forEach(key -> appendKey(xml, key));
        xml.append("  </OCD>\n  <Designate").append(attribute("factoryPid", part.pid));
        xml.append(">\n    <Object").append(attribute("ocdref", part.pid));
        return xml.append("/>\n  </Designate>\n</metatype:MetaData>\n").toString();
    }

    private static void appendKey(StringBuilder xml, Key key) {
        Map<String, String> attributes = new LinkedHashMap<>(key.attributes);
        if (!attributes.containsKey("description")) {
            throw new IllegalArgumentException(
                    "The key " + attributes.get("id") + " has no text. Call about(...) on it.");
        }
        // In a default, a bare comma separates values and a bare blank may be trimmed.
        String fallback = attributes.getOrDefault("default", "").replaceAll("[\\\\, ]", "\\\\$0");
        attributes.put("default", fallback);
        if (fallback.isEmpty()) {
            // A form refuses a required field that is empty.
            attributes.put("required", "false");
        }
        xml.append("    <AD");
        attributes.forEach((name, value) -> xml.append(attribute(name, value)));
        xml.append(">\n");
        for (String option : key.options) {
            xml.append("      <Option").append(attribute("label", key.optionLabel.apply(option)));
            xml.append(attribute("value", option)).append("/>\n");
        }
        xml.append("    </AD>\n");
    }

    /** Java's XML writer would make this bundle need {@code java.xml}. */
    private static String attribute(String name, String value) {
        return " " + name + "=\""
                + value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;") + "\"";
    }
}
