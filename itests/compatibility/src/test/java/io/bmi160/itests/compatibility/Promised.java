package io.bmi160.itests.compatibility;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The records, {@code promised.txt} in each module's folder, in sections that begin with {@code [NAME]}. They count as one, so a
 * name may move to another bundle. They are renewed only after the test has found the change compatible.
 */
final class Promised {
    static final String UNRELEASED = "Only what no release has had may be deleted from its record.";

    private static final String FILE = "promised.txt";
    private static final String HEAD = "# What users can rely on. -Drenew adds to it; see CONTRIBUTING.md.\n";

    private Promised() {}

    /** Returns the lines of each section, by the folder of its record. A part that no longer ships still has its promises. */
    static Map<Path, Map<String, List<String>>> all() throws IOException {
        Map<Path, Map<String, List<String>>> records = new TreeMap<>();
        for (String modules : List.of("bundles", "features")) {
            try (Stream<Path> files =
                    Files.find(Part.ROOT.resolve(modules), 3, (file, attributes) -> file.endsWith(FILE))) {
                for (Path file : files.toList()) {
                    records.put(file.getParent(), read(file));
                }
            }
        }
        return records;
    }

    /** Requires that no recorded line is broken, and then that today's are recorded. Each of them comes with its folder. */
    static void requireKept(String section, Map<String, Path> today, Predicate<String> isKept) throws IOException {
        Map<String, Path> recorded = new TreeMap<>();
        all().forEach((folder, sections) ->
                sections.getOrDefault(section, List.of()).forEach(line -> recorded.put(line, folder)));
        Map<String, Path> broken = new TreeMap<>(recorded);
        broken.keySet().removeIf(isKept);
        assertThat(broken)
                .withFailMessage(
                        "These promises in [%s] are gone or changed. Bring them back. %s%n%s",
                        section, UNRELEASED, list(broken, Set.of()))
                .isEmpty();
        requireRecorded(section, today, recorded);
    }

    /** An entry is one line, or several that belong together. */
    static void requireRecorded(String section, Map<String, Path> today, Map<String, Path> recorded)
            throws IOException {
        Map<String, Path> wanted = new TreeMap<>(today);
        if (Renewal.isPartial()) {
            // An entry that left one record without reaching the other would be promised nowhere.
            wanted.replaceAll(recorded::getOrDefault);
        }
        if (Renewal.isOn()) {
            Set<Path> folders = new HashSet<>(wanted.values());
            folders.addAll(recorded.values());
            for (Path folder : folders) {
                write(folder.resolve(FILE), section, entriesOf(folder, wanted));
            }
            return;
        }
        wanted.keySet().removeAll(recorded.keySet());
        assertThat(wanted)
                .withFailMessage(() ->
                        "These are not yet recorded in [%s]:%n%s%nIf they are to be kept for good, run this and commit the result:%n%s"
                                .formatted(
                                        section,
                                        list(wanted, recorded.keySet()),
                                        Renewal.command(wanted.values(), "Promised*")))
                .isEmpty();
    }

    private static List<String> entriesOf(Path folder, Map<String, Path> entries) {
        return entries.keySet().stream()
                .filter(entry -> entries.get(entry).equals(folder))
                .toList();
    }

    private static String list(Map<String, Path> entries, Set<String> leftOut) {
        Set<String> known = leftOut.stream().flatMap(String::lines).collect(toSet());
        return entries.keySet().stream()
                .flatMap(entry -> entry.lines()
                        .filter(not(known::contains))
                        .map(line -> Part.ROOT.relativize(entries.get(entry).resolve(FILE)) + ": " + line))
                .collect(joining("\n"));
    }

    private static Map<String, List<String>> read(Path file) throws IOException {
        Map<String, List<String>> sections = new TreeMap<>();
        List<String> section = null;
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            if (line.matches("\\[.*]")) {
                section = sections.computeIfAbsent(line.substring(1, line.length() - 1), name -> new ArrayList<>());
            } else if (!line.isBlank() && !line.startsWith("#")) {
                assertThat(section).as("the section of '%s' in %s", line, file).isNotNull();
                section.add(line);
            }
        }
        return sections;
    }

    private static void write(Path file, String section, List<String> entries) throws IOException {
        if (Renewal.skips(file)) {
            return;
        }
        Map<String, List<String>> sections = read(file);
        sections.put(section, entries);
        sections.values().removeIf(List::isEmpty);
        StringBuilder text = new StringBuilder(HEAD);
        sections.forEach((name, lines) -> text.append("\n[" + name + "]\n" + String.join("\n", lines) + "\n"));
        Files.writeString(file, text);
    }
}
