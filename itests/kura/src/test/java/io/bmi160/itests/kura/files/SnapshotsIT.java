package io.bmi160.itests.kura.files;

import static io.bmi160.itests.kura.Snapshot.ASSET;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.eclipsesource.json.Json;
import com.eclipsesource.json.JsonObject;
import com.eclipsesource.json.JsonValue;
import io.bmi160.itests.kura.Packages;
import io.bmi160.itests.kura.Project;
import io.bmi160.itests.kura.Snapshot;
import io.bmi160.itests.kura.Xml;
import io.bmi160.packaging.BundleJar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.w3c.dom.Element;

/** The files of {@code config/kura} against the forms that the bundles give Kura, and against themselves. */
@RunWith(Parameterized.class)
public class SnapshotsIT {
    private final Snapshot snapshot;

    public SnapshotsIT(String fileName) throws Exception {
        snapshot = Snapshot.read(fileName);
    }

    @Parameterized.Parameters(name = "{0}")
    public static String[] fileNames() {
        return Project.SNAPSHOTS.toFile().list((folder, name) -> name.endsWith(".xml"));
    }

    @Test
    public void eachKeyIsInItsFormWithThatTypeAndAnOfferedValue() throws Exception {
        Map<String, byte[]> files = new HashMap<>();
        for (BundleJar bundle : Packages.shippedBundles()) {
            files.putAll(bundle.files());
        }
        assertThat(snapshot.parts().values()).isNotEmpty().allSatisfy(part -> {
            String metatype = "OSGI-INF/metatype/" + part.get(FACTORY_PID) + ".xml";
            assertThat(files.get(metatype)).as(metatype).isNotNull();
            Map<String, Element> fields = Xml.descendants(Xml.parse(files.get(metatype)), "AD").stream()
                    .collect(toMap(field -> field.getAttribute("id"), field -> field));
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
        assertThat(factoryOf(configuration(ASSET).get("driver.pid"))).isEqualTo("io.bmi160.kura.driver");
        assertThat(snapshot.channels()).isNotEmpty().allSatisfy((name, channel) -> {
            assertThat(name).doesNotContain(" ");
            boolean isCommand = ((String) channel.get("reading")).startsWith("command.");
            assertThat(channel).containsEntry("+name", name).containsEntry("+type", isCommand ? "READ_WRITE" : "READ");
        });
    }

    /** Kura hides an asset that has a property of the wrong type, and leaves it out of later snapshots. */
    @Test
    public void theAssetsFlagsAreBooleansAndTheRestIsText() {
        configuration(ASSET)
                .forEach((key, value) -> assertThat(value)
                        .as(key)
                        .isInstanceOf(key.matches("emit\\..*|.*#\\+(listen|enabled)") ? Boolean.class : String.class));
    }

    @Test
    public void theGraphRunsFromATimerThroughTheAssetToACloudPublisher() {
        JsonObject graph = Json.parse((String) configuration("org.eclipse.kura.wire.graph.WireGraphService")
                        .get("WireGraph"))
                .asObject();
        List<String> chain = texts(graph, "components", "pid");
        assertThat(chain)
                .extracting(this::factoryOf)
                .containsExactly(
                        "org.eclipse.kura.wire.Timer",
                        "org.eclipse.kura.wire.WireAsset",
                        "org.eclipse.kura.wire.CloudPublisher");
        assertThat(texts(graph, "wires", "emitter")).isEqualTo(chain.subList(0, 2));
        assertThat(texts(graph, "wires", "receiver")).isEqualTo(chain.subList(1, 3));

        String target = (String) configuration(chain.get(2)).get("CloudPublisher.target");
        assertThat(factoryOf(target.replaceAll("\\(kura.service.pid=(.*)\\)", "$1")))
                .isEqualTo("org.eclipse.kura.cloud.publisher.CloudPublisher");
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

    private static List<String> texts(JsonObject graph, String list, String key) {
        return graph.get(list).asArray().values().stream()
                .map(JsonValue::asObject)
                .map(item -> item.get(key).asString())
                .toList();
    }

    private Object factoryOf(Object name) {
        return configuration((String) name).get(FACTORY_PID);
    }

    private Map<String, Object> configuration(String name) {
        assertThat(snapshot.configurations().keySet()).contains(name);
        return snapshot.configurations().get(name);
    }
}
