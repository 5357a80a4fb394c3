package io.bmi160.itests.osgi.jars;

import static io.bmi160.itests.osgi.jars.BuiltBundles.descendants;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.BeforeClass;
import org.junit.Test;
import org.w3c.dom.Element;

/** What Kura's configuration service and web forms demand of every part. Kura reports none of these mistakes. */
public class KuraFormIT {
    private static final int MOST_FIELDS_OF_AN_ARRAY = 10;
    private static final List<Part> PARTS = new ArrayList<>();

    /** The PID is the name of the metatype file, which is where Kura looks. */
    private record Part(String pid, Element metatype, Element component) {}

    @BeforeClass
    public static void readParts() throws Exception {
        for (Path jar : BuiltBundles.jars()) {
            try (JarFile file = new JarFile(jar.toFile())) {
                for (JarEntry entry : file.stream().toList()) {
                    if (entry.getName().matches("OSGI-INF/metatype/.*\\.xml")) {
                        String pid = entry.getName().replaceAll(".*/|\\.xml$", "");
                        PARTS.add(new Part(pid, read(file, entry.getName()), read(file, "OSGI-INF/" + pid + ".xml")));
                    }
                }
            }
        }
        assertThat(PARTS).isNotEmpty();
    }

    @Test
    public void theFileTheFormAndTheFactoryShareOneName() {
        for (Part part : PARTS) {
            assertThat(attributes(part.metatype, "OCD", "id")).containsExactly(part.pid);
            assertThat(attributes(part.metatype, "Designate", "factoryPid")).containsExactly(part.pid);
        }
    }

    /** Without a service, a part has no form and no delete button. */
    @Test
    public void aPartHasItsServiceWhateverOtherPartsDo() {
        for (Part part : PARTS) {
            assertThat(attributes(part.component, "provide", "interface"))
                    .as(part.pid)
                    .contains("io.bmi160.api.ConfiguredPart");
            for (Element reference : descendants(part.component, "reference")) {
                if (reference.getAttribute("interface").startsWith("io.bmi160.api.")) {
                    assertThat(reference.getAttribute("cardinality"))
                            .as("%s, reference %s", part.pid, reference.getAttribute("name"))
                            .startsWith("0..");
                }
            }
        }
    }

    /** Kura sends unchanged configurations again, and casts service.pid to a String where DS would make a list. */
    @Test
    public void aPartTakesUpdatesInPlaceAndLeavesItsPidsToKura() {
        for (Part part : PARTS) {
            assertThat(part.component.getAttribute("modified")).as(part.pid).isNotEmpty();
            assertThat(attributes(part.component, "property", "name"))
                    .as(part.pid)
                    .doesNotContain("service.pid", "kura.service.pid");
        }
    }

    /** Kura does not localise %keys, cuts a description at its last bar, and groups radio buttons by their label. */
    @Test
    public void everyFieldHasALabelOfItsOwnAndADescriptionThatShowsWhole() {
        for (Part part : PARTS) {
            assertThat(attributes(part.metatype, "AD", "name")).as(part.pid).doesNotHaveDuplicates();
        }
        forEachField((key, field) -> {
            assertThat(field.getAttribute("name")).as(key).isNotBlank().doesNotStartWith("%");
            assertThat(field.getAttribute("description"))
                    .as(key)
                    .isNotBlank()
                    .doesNotStartWith("%")
                    .doesNotContain("|");
        });
    }

    /** A form with an empty required field cannot be saved. */
    @Test
    public void aFieldWithoutADefaultIsNotRequired() {
        forEachField((key, field) -> {
            if (defaults(field).isEmpty()) {
                assertThat(field.getAttribute("required")).as(key).isEqualTo("false");
            }
        });
    }

    /** Kura drops what follows a bare comma in a single value, and what an array has beyond the form's fields. */
    @Test
    public void aDefaultFitsTheFieldsThatTheFormShows() {
        forEachField((key, field) -> {
            int cardinality =
                    field.hasAttribute("cardinality") ? Integer.parseInt(field.getAttribute("cardinality")) : 0;
            assertThat(cardinality).as(key).isBetween(0, MOST_FIELDS_OF_AN_ARRAY);
            assertThat(defaults(field)).as(key).hasSizeLessThanOrEqualTo(Math.max(1, cardinality));
        });
    }

    /** A stored value that equals no option, as text, shows as the first one, and saving the form stores that. */
    @Test
    public void theDefaultAndEveryOptionAreFoundAgainOnceStored() {
        forEachField((key, field) -> {
            List<String> values = attributes(field, "Option", "value");
            if (!values.isEmpty()) {
                assertThat(attributes(field, "Option", "label")).as(key).doesNotHaveDuplicates();
                assertThat(defaults(field)).as(key).isNotEmpty();
                defaults(field).forEach(value -> assertThat(values).as(key).contains(asStored(field, value)));
                values.forEach(
                        value -> assertThat(asStored(field, value)).as(key).isEqualTo(value));
            }
        });
    }

    /** The browser reads limits in the field's type, takes them for lengths on text, and locks a field if they are equal. */
    @Test
    public void limitsAreNumbersOfTheFieldsTypeAroundItsDefault() {
        forEachField((key, field) -> {
            if (field.hasAttribute("min") || field.hasAttribute("max")) {
                assertThat(field.getAttribute("type")).as(key).isIn("Integer", "Long", "Double");
                double min = limit(field, "min", Double.NEGATIVE_INFINITY);
                double max = limit(field, "max", Double.POSITIVE_INFINITY);
                assertThat(min).as(key).isLessThan(max);
                defaults(field)
                        .forEach(value -> assertThat(Double.valueOf(asStored(field, value)))
                                .as(key)
                                .isBetween(min, max));
            }
        });
    }

    private static double limit(Element field, String which, double none) {
        return field.hasAttribute(which) ? Double.parseDouble(asStored(field, field.getAttribute(which))) : none;
    }

    /** Returns a value's text after it has been boxed in the field's type. */
    private static String asStored(Element field, String text) {
        return switch (field.getAttribute("type")) {
            case "Byte", "Short", "Integer", "Long" -> Long.valueOf(text).toString();
            case "Float", "Double" -> Double.valueOf(text).toString();
            default -> text;
        };
    }

    private static List<String> defaults(Element field) {
        return Arrays.stream(field.getAttribute("default").split("(?<!\\\\),"))
                .map(value -> value.trim().replaceAll("\\\\(.)", "$1"))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private static void forEachField(BiConsumer<String, Element> rule) {
        for (Part part : PARTS) {
            for (Element field : descendants(part.metatype, "AD")) {
                rule.accept(part.pid + ", key " + field.getAttribute("id"), field);
            }
        }
    }

    private static List<String> attributes(Element parent, String tag, String attribute) {
        return descendants(parent, tag).stream()
                .map(element -> element.getAttribute(attribute))
                .toList();
    }

    private static Element read(JarFile jar, String name) throws Exception {
        JarEntry entry = jar.getJarEntry(name);
        assertThat(entry)
                .as("%s in %s: give the OCD and the component the PID as their name", name, jar.getName())
                .isNotNull();
        try (InputStream xml = jar.getInputStream(entry)) {
            return BuiltBundles.parseXml(xml);
        }
    }
}
