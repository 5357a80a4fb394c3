package io.bmi160.itests.karaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.Before;
import org.junit.Test;

/** Keeps the modules, the features and the .kar in step. */
public class KarContentIT {
    private static final List<String> FOR_KURA_ONLY = List.of("kura", "kura-api");

    private List<String> entries;
    private String features;

    @Before
    public void readTheKar() throws IOException {
        try (ZipFile kar = new ZipFile(System.getProperty("kar.file"))) {
            entries = kar.stream().map(ZipEntry::getName).toList();
            List<String> files = entries.stream()
                    .filter(name -> name.endsWith("-features.xml"))
                    .toList();
            assertThat(files).hasSize(1);
            features = new String(kar.getInputStream(kar.getEntry(files.get(0))).readAllBytes(), UTF_8);
        }
    }

    @Test
    public void everyBundleIsInAFeature() throws IOException {
        String pom = Files.readString(Path.of(System.getProperty("project.root"), "bundles", "pom.xml"));
        List<String> bundles = found("<module>(?:.*/)?(.*)</module>", pom).stream()
                .filter(name -> !FOR_KURA_ONLY.contains(name))
                .toList();

        assertThat(bundles).contains("driver");
        assertThat(found(">mvn:io.bmi160/([^/]*)/", features))
                .as("the bundles in features/karaf/src/main/feature/feature.xml")
                .containsAll(bundles);
    }

    @Test
    public void everyFeatureIsReachedFromTheOneThatTheKarInstalls() {
        assertThat(found(">(bmi160-[^<]*)</feature>", features))
                .containsAll(found("<feature name=\"(bmi160-[^\"]*)\"", features));
    }

    @Test
    public void theKarHoldsExactlyTheBundlesOfItsFeatures() {
        assertThat(entries.stream().filter(name -> name.endsWith(".jar")))
                .as("the dependencies in features/karaf/pom.xml")
                .hasSameElementsAs(found(">mvn:([^<]*)</bundle>", features).stream()
                        .map(KarContentIT::entryFor)
                        .toList());
    }

    /** A location is group/artifact/version, and perhaps /type/classifier. */
    private static String entryFor(String location) {
        String[] parts = location.split("/", -1);
        String file = parts[1] + "-" + parts[2] + (parts.length > 4 ? "-" + parts[4] : "") + ".jar";
        return String.join("/", "repository", parts[0].replace('.', '/'), parts[1], parts[2], file);
    }

    private static List<String> found(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
