package io.bmi160.driver;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.support.config.CheckedConfig;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The form that containers show, as bnd generates it, against the parser that judges what the form sends. */
class DriverConfigTest {
    private static List<Element> fields;

    @BeforeAll
    static void generateMetatype() throws Exception {
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(new File("target/classes"));
            bnd.setPrivatePackage(DriverConfig.class.getPackageName());
            try (var xml = bnd.build()
                    .getResource("OSGI-INF/metatype/io.bmi160.driver.xml")
                    .openInputStream()) {
                var form = DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(xml);
                fields = elements(form.getElementsByTagName("AD"));
            }
        }
    }

    @Test
    void keysAndDefaultsAreTheParsers() {
        Map<String, String> defaults = parse(Map.of()).inForce();

        assertThat(fields.stream().map(field -> Map.entry(field.getAttribute("id"), defaultOf(field))))
                .containsExactlyInAnyOrderElementsOf(defaults.entrySet());
    }

    @Test
    void optionsAreTheParsers() {
        for (Element field : fields) {
            String key = field.getAttribute("id");
            List<String> options = elements(field.getElementsByTagName("Option")).stream()
                    .map(option -> option.getAttribute("value"))
                    .toList();
            if (!options.isEmpty() || refusalOfNonsense(key).contains("one of")) {
                assertThat(refusalOfNonsense(key)).endsWith("use one of " + String.join(", ", options) + ".");
                options.forEach(option -> assertAccepted(key, option));
            }
        }
    }

    @Test
    void limitsAreTheParsers() {
        for (Element field : fields) {
            String key = field.getAttribute("id");
            if (field.hasAttribute("min") || refusalOfNonsense(key).contains("number")) {
                assertThat(refusalOfNonsense(key))
                        .endsWith("from " + field.getAttribute("min") + " to " + field.getAttribute("max") + ".");
                assertAccepted(key, field.getAttribute("min"));
                assertAccepted(key, field.getAttribute("max"));
            }
        }
    }

    /** A comma that is not escaped would begin a second value. */
    private static String defaultOf(Element field) {
        return field.getAttribute("default").split("(?<!\\\\),", -1)[0].replace("\\,", ",");
    }

    private static void assertAccepted(String key, String value) {
        CheckedConfig<DriverSettings> config = parse(Map.of(key, value));
        // Some values need another key changed too, which is then named.
        assertThat(config.error().orElse("")).doesNotContain("one of", "number");
        assertThat(config.inForce()).containsEntry(key, value);
    }

    private static String refusalOfNonsense(String key) {
        return parse(Map.of(key, "?")).error().orElseThrow();
    }

    private static CheckedConfig<DriverSettings> parse(Map<String, ?> properties) {
        return new CheckedConfig<>(properties, DriverSettings::new);
    }

    private static List<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
