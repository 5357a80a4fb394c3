package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree.Data;
import aQute.bnd.service.diff.Type;
import aQute.bnd.version.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** bnd's baseline, against a record in the repository instead of a released jar. */
class PromisedPackagesIT {
    private static final Path RECORDS = Promised.FOLDER.resolve("packages");

    /** It is no bundle, so it has only the release's version. */
    private static final String TESTKIT = "io.bmi160.testkit";

    @TestFactory
    Stream<DynamicTest> eachPackageOnlyGrowsAndSaysSoInItsVersion() throws Exception {
        Map<String, Data> built = BuiltApi.packages();
        Set<String> names = new TreeSet<>(built.keySet());
        try (Stream<Path> records = Files.list(RECORDS)) {
            records.forEach(record -> names.add(record.getFileName().toString().replaceFirst("\\.txt$", "")));
        }
        assertThat(names).contains("io.bmi160.api");
        return names.stream().map(name -> dynamicTest(name, () -> check(name, built.get(name))));
    }

    private static void check(String name, Data today) throws Exception {
        assertThat(today)
                .withFailMessage("%s is promised, but no longer exported.", name)
                .isNotNull();
        Path record = RECORDS.resolve(name + ".txt");
        List<String> lines = Promised.read(record);
        if (!lines.isEmpty()) {
            requireCompatible(today, ApiText.parse(lines));
        }
        Promised.requireUpToDate(record, ApiText.format(today));
    }

    private static void requireCompatible(Data today, Data promised) throws Exception {
        DiffPluginImpl differ = new DiffPluginImpl();
        Diff diff = differ.deserialize(today).diff(differ.deserialize(promised));
        assertThat(diff.getDelta())
                .withFailMessage(
                        "%s would break code that was built against it: %s%nKeep what is there, and give a new method of a @ConsumerType a default.",
                        today.name, changes(diff, "").toList())
                .isNotEqualTo(Delta.MAJOR);
        if (today.name.equals(TESTKIT)) {
            return;
        }
        Version was = version(promised);
        Version least = diff.getDelta() == Delta.MINOR ? new Version(was.getMajor(), was.getMinor() + 1, 0) : was;
        Version is = version(today);
        assertThat(is.compareTo(least) >= 0 && is.getMajor() == was.getMajor())
                .withFailMessage(
                        "%s has version %s. Give it %s in its package-info.java, for: %s",
                        today.name, is, least, changes(diff, "").toList())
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
