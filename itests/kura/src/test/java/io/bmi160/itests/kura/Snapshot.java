package io.bmi160.itests.kura;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.w3c.dom.Element;

/** A file of {@code config/kura}: the properties of each configuration, by the name that Kura gives it. */
public record Snapshot(Map<String, Map<String, Object>> configurations) {
    public static final String FACTORY_PID = "service.factoryPid";
    public static final String ASSET = "bmi160";
    public static final String ASSET_FACTORY = "org.eclipse.kura.wire.WireAsset";
    public static final String GRAPH = "org.eclipse.kura.wire.graph.WireGraphService";

    public static Snapshot read(String fileName) throws Exception {
        return read(Project.SNAPSHOTS.resolve(fileName));
    }

    public static Snapshot read(Path file) throws Exception {
        Element root = Xml.parse(Files.readAllBytes(file));
        assertThat(root.getTagName()).isEqualTo("esf:configurations");
        Map<String, Map<String, Object>> configurations = new LinkedHashMap<>();
        for (Element configuration : Xml.descendants(root, "esf:configuration")) {
            Map<String, Object> properties = new LinkedHashMap<>();
            for (Element property : Xml.descendants(configuration, "esf:property")) {
                String key = property.getAttribute("name");
                assertThat(properties).doesNotContainKey(key);
                properties.put(key, value(property));
            }
            String name = configuration.getAttribute("pid");
            assertThat(configurations).doesNotContainKey(name);
            configurations.put(name, properties);
        }
        return new Snapshot(configurations);
    }

    /** Returns the configurations that are for our bundles, not for Kura's. */
    public Map<String, Map<String, Object>> parts() {
        Map<String, Map<String, Object>> parts = new LinkedHashMap<>(configurations);
        parts.values().removeIf(part -> !String.valueOf(part.get(FACTORY_PID)).startsWith("io.bmi160."));
        return parts;
    }

    /** Returns what Kura holds after a further upload, which adds and replaces keys but removes none. */
    public Snapshot thenUpload(Snapshot next) {
        Map<String, Map<String, Object>> merged = new LinkedHashMap<>();
        for (Snapshot snapshot : List.of(this, next)) {
            snapshot.configurations.forEach(
                    (name, keys) -> merged.computeIfAbsent(name, absent -> new LinkedHashMap<>())
                            .putAll(keys));
        }
        return new Snapshot(merged);
    }

    /** Returns the names of a factory's configurations. */
    public List<String> namesOf(String factoryPid) {
        return configurations.keySet().stream()
                .filter(name -> factoryPid.equals(configurations.get(name).get(FACTORY_PID)))
                .toList();
    }

    /** Returns the channels that an asset uses, as a driver gets them, with every value a String. */
    public Map<String, Map<String, Object>> channels(String asset) {
        Map<String, Map<String, Object>> channels = new LinkedHashMap<>();
        configurations.get(asset).forEach((key, value) -> {
            String[] channelAndKey = key.split("#", 2);
            if (channelAndKey.length == 2) {
                channels.computeIfAbsent(channelAndKey[0], name -> new LinkedHashMap<>())
                        .put(channelAndKey[1], value.toString());
            }
        });
        channels.values().removeIf(channel -> "false".equals(channel.get("+enabled")));
        return channels;
    }

    private static Object value(Element property) {
        assertThat(property.getAttribute("array")).isEqualTo("false");
        String text = Xml.descendants(property, "esf:value").get(0).getTextContent();
        return switch (property.getAttribute("type")) {
            case "String" -> text;
            case "Integer" -> Integer.valueOf(text);
            case "Double" -> Double.valueOf(text);
            case "Boolean" -> Boolean.valueOf(text);
            default -> throw new AssertionError("Unknown type " + property.getAttribute("type"));
        };
    }
}
