package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the datasheet page to the product. Whatever it sets as code must be a key, a call or a command. */
class DatasheetPageIT {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final String KEY = "[a-z0-9]+\\.[a-z0-9.]+( = \\S+)?";
    private static final String CALL = "[A-Z]\\w+\\.\\w+\\(\\)";

    private final String page = Files.readString(ROOT.resolve("docs/internals/datasheet.md"));
    private final List<String> names =
            matches("`([^`]+)`", page).map(name -> name.group(1)).toList();

    DatasheetPageIT() throws IOException {}

    @Test
    void everyKeyExistsAndTakesTheValueShown() throws IOException {
        Map<String, String> allowed = allowedByKey();

        assertThat(names).filteredOn(name -> name.matches(KEY)).isNotEmpty().allSatisfy(name -> {
            String[] keyAndValue = name.split(" = ");
            assertThat(allowed.keySet()).contains(keyAndValue[0]);
            if (keyAndValue.length > 1) {
                assertThat(allowed.get(keyAndValue[0])).contains("`" + keyAndValue[1] + "`");
            }
        });
    }

    @Test
    void everyKeyOfTheDriverIsOnThePage() throws IOException {
        assertThat(allowedByKey().keySet())
                .filteredOn(key -> key.startsWith("driver.") && !key.equals("driver.sensor"))
                .isNotEmpty()
                .isSubsetOf(names.stream().map(name -> name.split(" ")[0]).toList());
    }

    @Test
    void everyCallExists() throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.walk(ROOT.resolve("bundles"))) {
            sources =
                    files.filter(file -> file.toString().contains("/src/main/")).toList();
        }

        assertThat(names).filteredOn(name -> name.matches(CALL)).isNotEmpty().allSatisfy(call -> {
            String[] typeAndMethod = call.split("[.(]");
            assertThat(sources)
                    .filteredOn(file -> file.endsWith(typeAndMethod[0] + ".java"))
                    .anySatisfy(file -> assertThat(file)
                            .content()
                            .contains("public interface " + typeAndMethod[0], " " + typeAndMethod[1] + "("));
        });
    }

    @Test
    void allElseIsACommandOfTheJarWithItsOptions(@TempDir Path folder) throws Exception {
        Map<String, List<String>> usages = new HashMap<>();
        matches(
                        "\"name\":\"([^\"]+)\",\"usage\":\"([^\"]+)\"",
                        Run.expect(0, folder, "help --json").out())
                .forEach(found ->
                        usages.put(found.group(1), List.of(found.group(2).split("[\\[\\] ]+"))));

        assertThat(names)
                .filteredOn(name -> !name.matches(KEY) && !name.matches(CALL))
                .isNotEmpty()
                .allSatisfy(command -> assertThat(usages.get(command.split(" --")[0]))
                        .as(command)
                        .contains(command.split(" ")));
    }

    @Test
    void everyRegisterOfTheMapIsListedOnceAndDecodedUnderItsName() throws IOException {
        List<Integer> listed = new ArrayList<>();
        Map<Integer, String> decoded = new HashMap<>();
        String map = Files.readString(ROOT.resolve(
                "bundles/chip/commissioning/src/main/resources/io/bmi160/commissioning/registers/map.txt"));
        matches("(?m)^(\\w\\w)(?:-(\\w\\w))? (\\w+)", map)
                .forEach(row -> addresses(row).forEach(address -> decoded.put(address, row.group(3))));

        matches("(?m)^\\| 0x(\\w\\w)(?:-0x(\\w\\w))? \\| (\\w+) \\| \\S", page)
                .forEach(row -> addresses(row).forEach(address -> {
                    listed.add(address);
                    assertThat(decoded.get(address)).startsWith(row.group(3));
                }));

        // Section 2.11, without the reserved addresses.
        List<Integer> documented = matches("(\\w\\w)(?:-(\\w\\w))?", "00 02-24 40-47 4B-6D 70-7B 7E")
                .flatMap(span -> addresses(span).boxed())
                .toList();
        assertThat(listed).isEqualTo(documented);
        assertThat(decoded).containsOnlyKeys(documented);
    }

    /** From the key tables of the parts' pages, which are generated from the bundles' metatype. */
    private static Map<String, String> allowedByKey() throws IOException {
        Map<String, String> allowed = new HashMap<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("bundles"), 3)) {
            for (Path readme : files.filter(file -> file.endsWith("README.md")).toList()) {
                String part = readme.getParent().getFileName().toString();
                matches("\\| Key \\| Default .*\n((?:\\|.*\n)+)", Files.readString(readme))
                        .flatMap(table -> table.group(1).lines())
                        .filter(row -> row.startsWith("| `"))
                        .map(row -> row.split(" ?\\| ?"))
                        .forEach(cells -> allowed.put(part + "." + cells[1].replace("`", ""), cells[3]));
            }
        }
        return allowed;
    }

    private static IntStream addresses(MatchResult span) {
        String last = span.group(2) == null ? span.group(1) : span.group(2);
        return IntStream.rangeClosed(Integer.parseInt(span.group(1), 16), Integer.parseInt(last, 16));
    }

    private static Stream<MatchResult> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results();
    }
}
