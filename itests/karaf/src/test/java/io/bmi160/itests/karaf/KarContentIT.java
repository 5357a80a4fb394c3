package io.bmi160.itests.karaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarInputStream;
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
                .as("the bundles in features/shipped/pom.xml")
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
                .hasSameElementsAs(found(">mvn:([^<]*)</bundle>", features).stream()
                        .map(KarContentIT::entryFor)
                        .toList());
    }

    @Test
    public void theReleasedFeaturesAreThere() {
        assertThat(found("<feature name=\"bmi160-([^\"]*)\"(?![^>]*hidden)", features))
                .contains("driver i2c spi gpio simulator events steps mag vibration shock attitude web mqtt shell"
                        .split(" "));
        assertThat(locationsOf("bmi160-driver"))
                .extracting(location -> location.split("/", -1)[1])
                .contains("api", "support", "runtime", "driver", "commissioning", "org.apache.felix.scr")
                .doesNotContain("simulator", "shell", "linux");
        assertThat(locationsOf("bmi160-i2c")).anyMatch(location -> location.endsWith("/jar/jna"));
    }

    @Test
    public void controlBringsTheShellAndNoOtherFeatureBringsTheHistory() {
        assertThat(locationsOf("bmi160-control")).anyMatch(location -> location.contains("/shell/"));
        assertThat(found("<feature name=\"([^\"]*)\"", features))
                .filteredOn(
                        feature -> locationsOf(feature).stream().anyMatch(location -> location.contains("/history/")))
                .containsExactlyInAnyOrder("bmi160", "bmi160-history");
    }

    @Test
    public void eachFeatureAloneBringsTheDriverAndEveryPackageOfOursThatItImports() throws IOException {
        try (ZipFile kar = new ZipFile(System.getProperty("kar.file"))) {
            for (String feature : found("<feature name=\"([^\"]*)\"", features)) {
                Set<String> imported = new HashSet<>();
                Set<String> exported = new HashSet<>();
                for (String location : locationsOf(feature)) {
                    try (JarInputStream jar =
                            new JarInputStream(kar.getInputStream(kar.getEntry(entryFor(location))))) {
                        imported.addAll(ourPackages(jar, "Import-Package"));
                        exported.addAll(ourPackages(jar, "Export-Package"));
                    }
                }
                assertThat(locationsOf(feature)).as(feature).containsAll(locationsOf("bmi160-driver"));
                assertThat(imported).as(feature).contains("io.bmi160.api").isSubsetOf(exported);
            }
        }
    }

    private Set<String> locationsOf(String feature) {
        String body = found("(?s)<feature name=\"" + feature + "\"(.*?)\n  </feature>", features)
                .get(0);
        Set<String> locations = new HashSet<>(found(">mvn:([^<]*)</bundle>", body));
        found(">(bmi160-[^<]*)</feature>", body).forEach(needed -> locations.addAll(locationsOf(needed)));
        return locations;
    }

    private static List<String> ourPackages(JarInputStream jar, String header) {
        String clauses = String.valueOf(jar.getManifest().getMainAttributes().getValue(header));
        return found("(io\\.bmi160[\\w.]*)", clauses.replaceAll("\"[^\"]*\"", ""));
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
