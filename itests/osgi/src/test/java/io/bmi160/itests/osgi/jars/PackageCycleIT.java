package io.bmi160.itests.osgi.jars;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Jar;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** No package of a bundle depends on itself by way of others. Maven rules out such cycles between bundles. */
@RunWith(Parameterized.class)
public class PackageCycleIT {
    private final Path jar;

    public PackageCycleIT(Path jar) {
        this.jar = jar;
    }

    @Parameterized.Parameters(name = "{0}")
    public static List<Path> jars() throws Exception {
        return BuiltBundles.jars();
    }

    @Test
    public void hasNoCycle() throws Exception {
        Map<String, Set<String>> uses = uses();
        assertThat(uses).isNotEmpty();

        // What is left once the packages at either end of a chain are taken away lies on a cycle.
        for (int before = -1; before != uses.size(); ) {
            before = uses.size();
            uses.values().forEach(used -> used.retainAll(uses.keySet()));
            uses.values().removeIf(Set::isEmpty);
            uses.keySet().retainAll(uses.values().stream().flatMap(Set::stream).toList());
        }

        assertThat(uses).isEmpty();
    }

    /** Returns, for each package in the jar, the others that its classes refer to. */
    private Map<String, Set<String>> uses() throws Exception {
        Map<String, Set<String>> uses = new TreeMap<>();
        try (Analyzer analyzer = new Analyzer(new Jar(jar.toFile()))) {
            analyzer.analyze();
            analyzer.getClassspace().forEach((type, parsed) -> {
                Set<String> used = uses.computeIfAbsent(type.getPackageRef().getFQN(), first -> new TreeSet<>());
                parsed.getReferred().forEach(other -> used.add(other.getFQN()));
            });
        }
        // A library that a bundle embeds is not ours to order.
        uses.keySet().removeIf(name -> !name.startsWith("io.bmi160."));
        uses.forEach((name, used) -> used.remove(name));
        return uses;
    }
}
