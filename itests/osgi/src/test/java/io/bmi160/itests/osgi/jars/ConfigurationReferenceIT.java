package io.bmi160.itests.osgi.jars;

import static io.bmi160.itests.osgi.jars.BuiltBundles.descendants;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;
import org.w3c.dom.Element;

/** Compares the key tables in docs, each under a heading that is a PID, with the bundles' metatype. */
public class ConfigurationReferenceIT {
    private static final Pattern PART_HEADING = Pattern.compile("#+ `(io\\.bmi160\\.[a-z0-9.]+)`");

    /** Cells as they stand in the table. A key that takes free text allows "", whatever prose describes it. */
    private record Row(String key, String defaultValue, String allowed) {}

    @Test
    public void everyPartHasItsKeysDefaultsAndAllowedValues() throws Exception {
        Map<String, List<Row>> declared = declaredRows();
        Map<String, List<Row>> documented = documentedRows();

        assertThat(documented.keySet()).isNotEmpty().isEqualTo(declared.keySet());
        declared.forEach(
                (pid, rows) -> assertThat(documented.get(pid)).as(pid).containsExactlyInAnyOrderElementsOf(rows));
    }

    private static Map<String, List<Row>> documentedRows() throws Exception {
        Map<String, List<Row>> parts = new TreeMap<>();
        try (Stream<Path> pages = Files.list(BuiltBundles.ROOT.resolve("docs"))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                addRows(page, parts);
            }
        }
        return parts;
    }

    private static void addRows(Path page, Map<String, List<Row>> parts) throws Exception {
        List<Row> rows = null;
        boolean inKeyTable = false;
        for (String line : Files.readAllLines(page)) {
            if (line.startsWith("#")) {
                Matcher heading = PART_HEADING.matcher(line);
                rows = heading.matches() ? parts.computeIfAbsent(heading.group(1), pid -> new ArrayList<>()) : null;
            } else if (!line.startsWith("|") || line.startsWith("| Key | Default |")) {
                inKeyTable = line.startsWith("|");
            } else if (rows != null && inKeyTable && line.startsWith("| `")) {
                String[] cells = line.split(" ?\\| ?", -1);
                assertThat(cells[4]).as("the meaning of %s", cells[1]).isNotBlank();
                rows.add(new Row(cells[1], cells[2], cells[3].startsWith("`") ? cells[3] : ""));
            }
        }
    }

    private static Map<String, List<Row>> declaredRows() throws Exception {
        Map<String, List<Row>> parts = new TreeMap<>();
        for (Path jar : BuiltBundles.jars()) {
            try (JarFile file = new JarFile(jar.toFile())) {
                for (JarEntry entry : file.stream().toList()) {
                    if (entry.getName().matches("OSGI-INF/metatype/.*\\.xml")) {
                        for (Element form : descendants(BuiltBundles.parseXml(file.getInputStream(entry)), "OCD")) {
                            parts.put(
                                    form.getAttribute("id"),
                                    descendants(form, "AD").stream()
                                            .map(ConfigurationReferenceIT::row)
                                            .toList());
                        }
                    }
                }
            }
        }
        return parts;
    }

    private static Row row(Element field) {
        // The metatype escapes commas, since they would separate several values.
        String value = field.getAttribute("default").replaceAll("\\\\(.)", "$1");
        if (field.getAttribute("type").matches("Double|Float")) {
            value = new BigDecimal(value).stripTrailingZeros().toPlainString();
        }
        return new Row(code(field.getAttribute("id")), value.isEmpty() ? "" : code(value), allowed(field));
    }

    private static String allowed(Element field) {
        if (field.getAttribute("type").equals("Boolean")) {
            return "`true`, `false`";
        }
        if (field.hasAttribute("min") || field.hasAttribute("max")) {
            return code(field.getAttribute("min")) + " to " + code(field.getAttribute("max"));
        }
        return descendants(field, "Option").stream()
                .map(option -> code(option.getAttribute("value")))
                .collect(joining(", "));
    }

    private static String code(String text) {
        return "`" + text + "`";
    }
}
