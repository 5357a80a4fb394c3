package io.bmi160.itests.kura.files;

import static io.bmi160.itests.kura.Snapshot.ASSET;
import static io.bmi160.itests.kura.Snapshot.ASSET_FACTORY;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.itests.kura.Packages;
import io.bmi160.itests.kura.Project;
import io.bmi160.itests.kura.Snapshot;
import io.bmi160.itests.kura.Xml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.w3c.dom.Element;

/** The snapshots of parts and assets in {@code config/kura}, against the forms that the bundles give Kura, and against themselves. */
@RunWith(Parameterized.class)
public class SnapshotsIT {
    private final Snapshot snapshot;

    public SnapshotsIT(String fileName) throws Exception {
        snapshot = Snapshot.read(fileName);
    }

    @Parameterized.Parameters(name = "{0}")
    public static String[] fileNames() {
        return Project.SNAPSHOTS
                .toFile()
                .list((folder, name) -> name.endsWith(".xml") && !name.contains("replace-graph"));
    }

    @Test
    public void eachKeyIsInItsFormWithThatTypeAndAnOfferedValue() throws Exception {
        assertThat(snapshot.parts().values()).isNotEmpty().allSatisfy(part -> {
            Map<String, Element> fields = Packages.form((String) part.get(FACTORY_PID));
            part.forEach((key, value) -> {
                if (!key.equals(FACTORY_PID)) {
                    assertThat(fields.keySet()).contains(key);
                    assertFits(fields.get(key), value);
                }
            });
        });
    }

    @Test
    public void thePartsAreOneSensorWhoseDriverTheAssetUses() {
        assertThat(snapshot.parts().values().stream()
                        .map(part -> part.get("sensor"))
                        .distinct())
                .singleElement()
                .isNotNull();
        for (String asset : snapshot.namesOf(ASSET_FACTORY)) {
            assertThat(factoryOf(configuration(asset).get("driver.pid"))).isEqualTo("io.bmi160.kura.driver");
            assertThat(snapshot.channels(asset)).isNotEmpty().allSatisfy((name, channel) -> {
                assertThat(name).doesNotContain(" ");
                boolean isCommand = ((String) channel.get("reading")).matches("command(\\..*)?|file");
                assertThat(channel).containsEntry("+name", name);
                assertThat((String) channel.get("+type")).matches(isCommand ? "(READ_)?WRITE" : "READ");
            });
        }
    }

    /** Kura hides an asset that has a property of the wrong type, and leaves it out of later snapshots. */
    @Test
    public void eachPropertyOfAnAssetHasTheTypeOfItsForm() {
        for (String asset : snapshot.namesOf(ASSET_FACTORY)) {
            configuration(asset)
                    .forEach((key, value) -> assertThat(value)
                            .as(key)
                            .isInstanceOf(
                                    key.matches("emit\\..*|.*#\\+(listen|enabled)|.*#listen\\.on\\.change")
                                            ? Boolean.class
                                            : key.endsWith(".ms") ? Integer.class : String.class));
        }
    }

    /** Kura stores the graph as one value, so any upload that has one replaces the user's. */
    @Test
    public void itLeavesTheGraphAloneSinceItsNameDoesNotWarn() {
        assertThat(snapshot.configurations()).doesNotContainKey(Snapshot.GRAPH);
    }

    @Test
    public void afterAnyOtherSnapshotOfAnyReleaseTheAssetHasJustItsOwnChannels() throws Exception {
        try (Stream<Path> stored = Files.walk(Project.ROOT.resolve("itests/compatibility/stored"));
                Stream<Path> shipped = Files.list(Project.SNAPSHOTS)) {
            for (Path earlier : Stream.concat(stored, shipped)
                    .filter(file -> file.toString().endsWith(".xml"))
                    .toList()) {
                assertThat(Snapshot.read(earlier).thenUpload(snapshot).channels(ASSET))
                        .as("after %s", earlier)
                        .isEqualTo(snapshot.channels(ASSET));
            }
        }
    }

    private static void assertFits(Element field, Object value) {
        String key = field.getAttribute("id");
        assertThat(value.getClass().getSimpleName()).as(key).isEqualTo(field.getAttribute("type"));
        List<String> options = Xml.descendants(field, "Option").stream()
                .map(option -> option.getAttribute("value"))
                .toList();
        if (!options.isEmpty()) {
            assertThat(options).as(key).contains(value.toString());
        }
    }

    private Object factoryOf(Object name) {
        return configuration((String) name).get(FACTORY_PID);
    }

    private Map<String, Object> configuration(String name) {
        assertThat(snapshot.configurations().keySet()).contains(name);
        return snapshot.configurations().get(name);
    }
}
