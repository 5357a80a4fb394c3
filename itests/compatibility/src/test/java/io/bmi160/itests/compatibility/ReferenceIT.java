package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Fills the marked blocks of the repository's Markdown files from the built bundles. */
class ReferenceIT {
    private static final Pattern START = Pattern.compile("<!-- *(keys|readings|commands|parts)\\b.*-->");
    private static final String PARTS = "<!-- parts -->";
    private static final String END = "<!-- end -->";

    @RegisterExtension
    final Gateway gateway = new Gateway();

    @TestFactory
    Stream<DynamicTest> eachBlockIsUpToDate() {
        Map<String, String> blocks = new TreeMap<>();
        for (Part part : Part.ALL) {
            blocks.putAll(blocksOf(part));
        }
        return pagesIn(Part.ROOT.toFile())
                .filter(page -> !Renewal.skips(page))
                .map(page -> dynamicTest(Part.ROOT.relativize(page).toString(), () -> check(page, blocks)));
    }

    /** A library, which declares nothing, needs no page. */
    @TestFactory
    Stream<DynamicTest> eachPartsPageHasAllThatItDeclares() {
        return Part.ALL.stream()
                .filter(part -> !Renewal.skips(part.page()))
                .map(part -> dynamicTest(part.name(), () -> {
                    String page = Files.exists(part.page()) ? Files.readString(part.page()) : "";
                    Stream<String> eventTypes =
                            Declared.of(part, gateway).eventTypes().stream().map(type -> "`" + type + "`");
                    assertThat(Stream.concat(blocksOf(part).keySet().stream(), eventTypes))
                            .filteredOn(text -> !page.contains(text))
                            .as("what %s lacks; a marker needs the line %s after it", part.page(), END)
                            .isEmpty();
                }));
    }

    /** Returns the text of each block that applies to a part, by its marker. */
    private Map<String, String> blocksOf(Part part) {
        Map<String, String> blocks = new TreeMap<>();
        part.fieldsByPid().forEach((pid, fields) -> blocks.put(marker("keys", pid), ReferenceTables.keys(fields)));
        Declared declared = Declared.of(part, gateway);
        if (!declared.readings().isEmpty()) {
            blocks.put(marker("readings", part.symbolicName()), ReferenceTables.readings(declared.readings()));
        }
        if (!declared.commands().isEmpty()) {
            blocks.put(marker("commands", part.symbolicName()), ReferenceTables.commands(declared.commands()));
        }
        return blocks;
    }

    private static void check(Path page, Map<String, String> blocks) throws IOException {
        List<String> lines = Files.readAllLines(page);
        String filled = fill(page, lines.iterator(), blocks);
        if (!filled.lines().toList().equals(lines)) {
            assertThat(Renewal.isOn())
                    .withFailMessage(
                            "A generated block of %s differs from what the bundles declare. Change its text in the bundle's"
                                    + " source, not in the page. Then run this and commit the result:%n%s",
                            page,
                            Renewal.command(
                                    List.of(page.getParent().equals(Part.ROOT) ? page : page.getParent()),
                                    "ReferenceIT"))
                    .isTrue();
            Files.writeString(page, filled);
        }
    }

    /** A marker counts on a line of its own, outside a code fence, so that a page can explain markers. */
    private static String fill(Path page, Iterator<String> lines, Map<String, String> blocks) {
        StringBuilder filled = new StringBuilder();
        boolean isCode = false;
        while (lines.hasNext()) {
            String line = lines.next();
            filled.append(line).append('\n');
            isCode ^= line.strip().startsWith("```");
            if (!isCode && START.matcher(line.stripTrailing()).matches()) {
                skipBlock(page, line, lines);
                filled.append('\n' + block(page, line.stripTrailing(), blocks) + '\n' + END + '\n');
            }
        }
        return filled.toString();
    }

    /** No block has a heading or a marker, so one of those shows that the end is missing, before any prose is lost. */
    private static void skipBlock(Path page, String marker, Iterator<String> lines) {
        String line = "";
        while (lines.hasNext() && !line.startsWith("#") && !line.startsWith("<!--")) {
            line = lines.next();
        }
        assertThat(line.stripTrailing())
                .withFailMessage("In %s, put the line %s after %s.", page, END, marker)
                .isEqualTo(END);
    }

    private static String block(Path page, String marker, Map<String, String> blocks) {
        if (marker.equals(PARTS)) {
            return ReferenceTables.parts(
                    Part.ALL.stream().filter(part -> Files.exists(part.page())).toList(), page.getParent());
        }
        assertThat(blocks)
                .withFailMessage(
                        "%s has %s, for which no bundle declares anything. Use %s or one of:%n%s",
                        page, marker, PARTS, String.join("\n", blocks.keySet()))
                .containsKey(marker);
        return blocks.get(marker);
    }

    private static String marker(String kind, String name) {
        return "<!-- " + kind + " " + name + " -->";
    }

    private static Stream<Path> pagesIn(File folder) {
        return Stream.of(folder.listFiles(file -> !file.getName().matches("\\..*|target")))
                .sorted()
                .flatMap(file -> file.isDirectory()
                        ? pagesIn(file)
                        : Stream.of(file.toPath())
                                .filter(page -> page.toString().endsWith(".md")));
    }
}
