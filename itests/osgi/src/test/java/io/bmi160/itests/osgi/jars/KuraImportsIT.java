package io.bmi160.itests.osgi.jars;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Parameters;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.Test;
import org.osgi.framework.Version;
import org.osgi.framework.VersionRange;

/** Kura installs a package whose bundle cannot resolve, and says nothing. */
public class KuraImportsIT {
    private static final String KURA = "org.eclipse.kura";

    /** What Kura 5.0, 5.6 and 6 export. For the framework it is the least that their OSGi release has. */
    private static final Map<String, List<String>> EXPORTS = Map.ofEntries(
            entry(KURA, List.of("1.6", "1.7", "1.7")),
            entry(KURA + ".channel", List.of("1.1", "1.3", "1.4")),
            entry(KURA + ".channel.listener", inAll("1.0")),
            entry(KURA + ".configuration", inAll("1.2")),
            entry(KURA + ".configuration.metatype", inAll("1.1")),
            entry(KURA + ".core.configuration.metatype", inAll("1.0")),
            entry(KURA + ".driver", inAll("1.0")),
            entry(KURA + ".security.tamper.detection", inAll("1.0")),
            entry(KURA + ".type", inAll("1.1")),
            entry(KURA + ".wire", inAll("2.0")),
            entry("org.osgi.framework", List.of("1.9", "1.9", "1.10")),
            entry("org.osgi.service.component", List.of("1.4", "1.4", "1.5")),
            entry("org.osgi.service.event", inAll("1.4")),
            entry("org.osgi.service.wireadmin", inAll("1.0.1")),
            entry("org.slf4j", List.of("1.7.25", "1.7.36", "1.7.36")));

    @Test
    public void everyKuraSatisfiesEachImport() throws Exception {
        assertThat(imports().keySet()).contains(KURA + ".wire", KURA + ".security.tamper.detection");
        imports().forEach((name, attributes) -> {
            if (!name.startsWith("io.bmi160.")) {
                VersionRange range = new VersionRange(attributes.getVersion());
                assertThat(EXPORTS.get(name))
                        .as("%s %s", name, range)
                        .isNotNull()
                        .allMatch(version -> range.includes(new Version(version)));
            }
        });
    }

    @Test
    public void kurasPackagesAreImportedFromTheirVersionsInKura50() throws Exception {
        imports().forEach((name, attributes) -> {
            if (name.startsWith(KURA)) {
                assertThat(attributes.getVersion())
                        .as(name)
                        .startsWith("[" + EXPORTS.get(name).get(0) + ",");
            }
        });
    }

    /** With a copy of Kura's types, our services would be invisible to Kura. */
    @Test
    public void noBundleHoldsKurasTypes() throws Exception {
        for (Path jar : BuiltBundles.jars()) {
            try (JarFile file = new JarFile(jar.toFile())) {
                assertThat(file.stream().map(JarEntry::getName))
                        .as(jar.toString())
                        .noneMatch(name -> name.startsWith("org/eclipse/"));
            }
        }
    }

    private static Parameters imports() throws Exception {
        Path jar = BuiltBundles.jars().stream()
                .filter(path -> path.endsWith("kura.jar"))
                .findFirst()
                .orElseThrow();
        try (JarFile file = new JarFile(jar.toFile())) {
            return new Parameters(file.getManifest().getMainAttributes().getValue("Import-Package"));
        }
    }

    private static List<String> inAll(String version) {
        return List.of(version, version, version);
    }
}
