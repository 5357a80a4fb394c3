package io.bmi160.simulator.component;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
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

/** Reads the XML that bnd makes of the annotations, which is what a container's form shows. */
class SimulatorMetatypeTest {
    private static List<Element> attributes;

    @BeforeAll
    static void generateMetatype() throws Exception {
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(new File("target/classes"));
            bnd.setPrivatePackage(SimulatorComponent.class.getPackageName());
            try (var xml = bnd.build()
                    .getResource("OSGI-INF/metatype/io.bmi160.simulator.xml")
                    .openInputStream()) {
                var document = DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(xml);
                attributes = elements(document.getElementsByTagName("AD"));
            }
        }
    }

    private static List<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static CheckedConfig<SimulatorSettings> parse(Map<String, ?> properties) {
        return new CheckedConfig<>(properties, SimulatorSettings::new);
    }

    @Test
    void keysAndDefaultsAreTheParsers() {
        Map<String, String> defaults = parse(Map.of()).inForce();
        assertThat(attributes.stream().map(ad -> ad.getAttribute("id"))).containsExactlyElementsOf(defaults.keySet());
        for (Element ad : attributes) {
            var config = parse(Map.of(ad.getAttribute("id"), ad.getAttribute("default")));
            assertThat(config.error()).isEmpty();
            assertThat(config.inForce()).isEqualTo(defaults);
            assertThat(ad.getAttribute("default").isEmpty())
                    .isEqualTo(ad.getAttribute("required").equals("false"));
            assertThat(ad.getAttribute("description")).endsWith(".");
        }
    }

    @Test
    void optionsAndLimitsAreTheParsers() {
        for (Element ad : attributes) {
            String key = ad.getAttribute("id");
            List<String> options = elements(ad.getElementsByTagName("Option")).stream()
                    .map(option -> option.getAttribute("value"))
                    .toList();
            String refusal = parse(Map.of(key, "?")).error().orElse("");
            if (!options.isEmpty() || refusal.contains("one of")) {
                assertThat(refusal).endsWith("use one of " + String.join(", ", options) + ".");
            }
            if (ad.hasAttribute("min") || refusal.contains("number")) {
                assertThat(refusal).endsWith("from " + ad.getAttribute("min") + " to " + ad.getAttribute("max") + ".");
                assertThat(parse(Map.of(key, ad.getAttribute("min"))).error()).isEmpty();
                assertThat(parse(Map.of(key, ad.getAttribute("max"))).error()).isEmpty();
            }
        }
    }
}
