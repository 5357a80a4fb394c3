package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree.Data;
import aQute.bnd.service.diff.Type;
import aQute.bnd.version.Version;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.osgi.framework.Constants;

/** bnd's baseline, against a record in the repository instead of a released jar. */
class PromisedPackagesIT {
    private static final String SECTION = "package ";

    /** Begins the first line of a released package's section. {@code -Drenew -Dreleased} sets it to today's version. */
    private static final String RELEASED = "released as ";

    /** It is no bundle, so it has only the release's version. */
    private static final String TESTKIT = "io.bmi160.testkit";

    private final Map<String, Data> built = new HashMap<>();
    private final Map<String, List<String>> recorded = new HashMap<>();

    /** A package that moves to another bundle stays in the record that has it. */
    private final Map<String, Path> folders = new TreeMap<>();

    @TestFactory
    Stream<DynamicTest> eachPackageOnlyGrowsAndSaysSoInItsVersion() throws Exception {
        for (Part part : Part.ALL) {
            if (!ClassPath.header(part.jar(), Constants.EXPORT_PACKAGE).isEmpty()) {
                addBuilt(part.jar(), part.folder());
            }
        }
        addBuilt(BuiltApi.testkit(), Part.ROOT.resolve("features/testkit"));
        Promised.all()
                .forEach((folder, sections) -> sections.forEach((section, lines) -> {
                    if (section.startsWith(SECTION)) {
                        recorded.put(section.substring(SECTION.length()), lines);
                        folders.put(section.substring(SECTION.length()), folder);
                    }
                }));

        assertThat(recorded).containsKey("io.bmi160.api");
        return folders.keySet().stream().map(name -> dynamicTest(name, () -> check(name)));
    }

    private void addBuilt(Path jar, Path folder) throws Exception {
        BuiltApi.packages(jar).forEach((name, api) -> {
            built.put(name, api);
            folders.put(name, folder);
        });
    }

    private void check(String name) throws Exception {
        Data today = built.get(name);
        assertThat(today)
                .withFailMessage("%s is promised, but no longer exported.", name)
                .isNotNull();
        List<String> lines = recorded.getOrDefault(name, List.of());
        Optional<Version> released = lines.stream()
                .filter(line -> line.startsWith(RELEASED))
                .map(line -> Version.parseVersion(line.substring(RELEASED.length())))
                .findAny();
        if (!lines.isEmpty()) {
            Data promised = ApiText.parse(
                    lines.stream().filter(line -> !line.startsWith(RELEASED)).toList());
            Diff diff = requireCompatible(today, promised);
            released.ifPresent(version -> requireVersion(today, version, version(promised), diff));
        }
        if (Boolean.getBoolean("released") && !name.equals(TESTKIT)) {
            released = Optional.of(version(today));
        }

        String text = released.map(version -> RELEASED + version + "\n").orElse("")
                + String.join("\n", ApiText.format(today));
        Promised.requireRecorded(
                SECTION + name, Map.of(text, folders.get(name)), Map.of(String.join("\n", lines), folders.get(name)));
    }

    private static Diff requireCompatible(Data today, Data promised) throws Exception {
        DiffPluginImpl differ = new DiffPluginImpl();
        Diff diff = differ.deserialize(today).diff(differ.deserialize(promised));
        assertThat(diff.getDelta())
                .withFailMessage(
                        "%s would break code that was built against it: %s%nKeep what is there, and give a new method of a @ConsumerType a default. %s",
                        today.name, changes(diff, "").toList(), Promised.UNRELEASED)
                .isNotEqualTo(Delta.MAJOR);
        return diff;
    }

    /** All the additions between two releases share one minor version. */
    private static void requireVersion(Data today, Version released, Version recorded, Diff diff) {
        Version next = new Version(released.getMajor(), released.getMinor() + 1, 0);
        Version least = diff.getDelta() == Delta.MINOR ? next : recorded;
        Version is = version(today);
        assertThat(is.compareTo(least) >= 0 && is.compareTo(next) <= 0)
                .withFailMessage(
                        "%s was released as %s, and has version %s. Give it %s in its package-info.java, for: %s",
                        today.name, released, is, least, changes(diff, "").toList())
                .isTrue();
    }

    private static Stream<String> changes(Diff diff, String owner) {
        return switch (diff.getDelta()) {
            case UNCHANGED, IGNORED -> Stream.empty();
            case ADDED, REMOVED -> Stream.of(diff.getDelta() + owner + " " + diff.getName());
            default ->
                diff.getChildren().stream()
                        .flatMap(child ->
                                changes(child, diff.getType() == Type.PACKAGE ? "" : owner + " " + diff.getName()));
        };
    }

    private static Version version(Data found) {
        return ApiText.children(found)
                .filter(child -> child.type == Type.VERSION)
                .map(child -> Version.parseVersion(child.name))
                .findAny()
                .orElseThrow(() -> new AssertionError(found.name + " is exported without a version."));
    }
}
