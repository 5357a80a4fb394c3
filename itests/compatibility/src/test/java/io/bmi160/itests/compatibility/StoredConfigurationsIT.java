package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.kura.configuration.metatype.Option;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.driver.Driver;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;

/**
 * An unknown key only warns, so being accepted proves too little. What a part has made of each key shows in the last good
 * configuration that it stores. The parts run one at a time, so no driver opens a bus.
 */
class StoredConfigurationsIT {
    private static final String SOURCE = "io.bmi160.source";
    private static final List<String> SECRETS = List.of("token", "password");
    private static final String STORED_BROKER_PORT = "8883";

    @RegisterExtension
    final Gateway gateway = new Gateway();

    @AutoClose
    final Broker broker = new Broker();

    StoredConfigurationsIT() throws IOException {}

    /** Those of the releases, and each part's own examples. */
    static List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>(Stored.files("config/*.cfg"));
        for (Part part : Part.ALL) {
            try (DirectoryStream<Path> examples = Files.newDirectoryStream(part.folder(), "example{,.*}.cfg")) {
                examples.forEach(files::add);
            }
        }
        return files;
    }

    static List<Path> lastGood() throws IOException {
        return Stored.files("state/last-good.*");
    }

    static List<Path> snapshots() throws IOException {
        return Stored.files("kura/*.xml");
    }

    @Test
    void everyKeyHasAnExample() throws Exception {
        Map<String, Map<String, String>> examples = new TreeMap<>();
        for (Path file : files()) {
            examples.computeIfAbsent(pidOf(file), pid -> new TreeMap<>()).putAll(Stored.values(file));
        }
        for (Part part : Part.ALL) {
            part.fieldsByPid()
                    .forEach((pid, fields) -> assertThat(fields)
                            .map(field -> field.getAttribute("id"))
                            .filteredOn(
                                    key -> !examples.getOrDefault(pid, Map.of()).containsKey(key))
                            .as(
                                    "keys that need a line in %s",
                                    part.folder().resolve(pid.replace(part.symbolicName(), "example") + ".cfg"))
                            .isEmpty());
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void aFileIsTakenWithEveryValue(Path file) throws Exception {
        requireInForce(pidOf(file), Stored.values(withOurBroker(file)));
    }

    @ParameterizedTest
    @MethodSource("lastGood")
    void aLastGoodConfigurationStandsInWithEveryValue(Path file) throws Exception {
        String pid = file.getFileName().toString().replaceFirst("last-good\\.((kura\\.)?\\w+)\\..*", "io.bmi160.$1");
        Map<String, String> values = Stored.values(withOurBroker(file));
        String source = values.remove(SOURCE);

        ConfiguredPart part = gateway.configure(
                pid,
                Map.of(
                        values.containsKey("sensor") ? "sensor" : "port",
                        "not allowed",
                        source.endsWith(".cfg") ? "felix.fileinstall.filename" : "kura.service.pid",
                        source));

        assertThat(part.configurationError()).isPresent();
        assertThat(part.isConfigured()).as("%s stands in", file).isTrue();
        assertThat(part.sensor()).isEqualTo(values.getOrDefault("sensor", Bmi160.DEFAULT_SENSOR));
        if (pid.equals("io.bmi160.driver")) {
            Bmi160 sensor = gateway.service(Bmi160.class, "(sensor=" + part.sensor() + ")");
            assertThat(Gateway.awaitValue(() -> sensor.status().settings(), settings -> !settings.isEmpty()))
                    .containsAllEntriesOf(values);
        }
        requireInForce(pid, values);
    }

    @ParameterizedTest
    @MethodSource("snapshots")
    void aSnapshotKeepsEveryValueAndChannel(Path file) throws Exception {
        List<Map<String, Object>> components =
                Xml.descendants(Xml.parse(Files.newInputStream(file)), "esf:configuration").stream()
                        .map(StoredConfigurationsIT::typedProperties)
                        .toList();
        Map<String, Object> asset = new TreeMap<>();
        Map<String, List<String>> choicesByColumn = new TreeMap<>();
        for (Map<String, Object> keys : components) {
            String pid = String.valueOf(keys.remove("service.factoryPid"));
            if (pid.equals("org.eclipse.kura.wire.WireAsset")) {
                asset.putAll(keys);
            } else if (pid.startsWith("io.bmi160.") && requireInForce(pid, keys) instanceof Driver driver) {
                for (Object column : (List<?>) driver.getChannelDescriptor().getDescriptor()) {
                    choicesByColumn.put(
                            ((Tad) column).getId(),
                            ((Tad) column)
                                    .getOption().stream().map(Option::getValue).toList());
                }
            }
        }
        // The asset's own keys have no channel in front, and Kura's columns begin with a plus.
        asset.keySet().removeIf(key -> !key.matches(".+#[^+].*"));
        assertThat(asset).isNotEmpty().allSatisfy((key, value) -> {
            assertThat(choicesByColumn).containsKey(key.substring(key.indexOf('#') + 1));
            if (key.endsWith("#reading")) {
                assertThat(choicesByColumn.get("reading")).contains(value.toString());
            }
        });
    }

    private ConfiguredPart requireInForce(String pid, Map<String, ?> keys) throws IOException {
        gateway.clear();
        ConfiguredPart part = gateway.configure(pid, keys);
        assertThat(part.configurationError()).as(pid).isEmpty();

        Map<String, String> expected = new TreeMap<>();
        keys.forEach((key, value) ->
                expected.put(key, SECRETS.contains(key) ? "" : value.toString().replaceFirst("^(\\d+)\\.0$", "$1")));
        try (Stream<Path> files = Files.list(gateway.state())) {
            Path stored = files.filter(file -> file.getFileName().toString().startsWith("last-good."))
                    .findAny()
                    .orElseThrow();
            assertThat(Stored.values(stored)).as(pid).containsAllEntriesOf(expected);
        }
        return part;
    }

    /** Returns a copy in the state directory, in which the broker is this test's own. */
    private Path withOurBroker(Path file) throws IOException {
        Path copy = Files.createDirectories(gateway.state()).resolve(file.getFileName());
        return Files.writeString(copy, Files.readString(file).replace(":" + STORED_BROKER_PORT, ":" + broker.port()));
    }

    /** A release's file is {@code PID-NAME.cfg}. A part's is {@code example.cfg}, or {@code example.REST-OF-PID.cfg}. */
    private static String pidOf(Path file) {
        return file.getFileName()
                .toString()
                .replaceFirst("-.*|\\.cfg$", "")
                .replaceFirst("^example", Part.PREFIX + file.getParent().getFileName());
    }

    private static Map<String, Object> typedProperties(Element component) {
        Map<String, Object> keys = new TreeMap<>();
        for (Element property : Xml.descendants(component, "esf:property")) {
            String text = property.getTextContent().strip();
            keys.put(
                    property.getAttribute("name"),
                    switch (property.getAttribute("type")) {
                        case "Integer" -> Integer.valueOf(text);
                        case "Double" -> Double.valueOf(text);
                        case "Boolean" -> Boolean.valueOf(text);
                        default -> text;
                    });
        }
        return keys;
    }
}
