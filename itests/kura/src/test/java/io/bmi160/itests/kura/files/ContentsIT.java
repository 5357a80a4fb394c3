package io.bmi160.itests.kura.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.itests.kura.Packages;
import io.bmi160.itests.kura.Project;
import io.bmi160.itests.kura.Xml;
import io.bmi160.packaging.BundleJar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.Test;

/** What the deployment package holds. {@link DebianPackageIT} shows that the .deb holds the same. */
public class ContentsIT {
    @Test
    public void holdsEveryBundleButTheDeclarationsOfKura() throws Exception {
        byte[] pom = Files.readAllBytes(Project.ROOT.resolve("bundles/pom.xml"));
        List<String> built = Xml.descendants(Xml.parse(pom), "module").stream()
                .map(module -> "io.bmi160." + Path.of(module.getTextContent()).getFileName())
                .filter(name -> !name.equals("io.bmi160.kura-api"))
                .toList();
        assertThat(Packages.shippedBundles())
                .as("List each bundle in features/shipped/pom.xml")
                .extracting(BundleJar::symbolicName)
                .containsExactlyInAnyOrderElementsOf(built);
    }

    @Test
    public void holdsNoTypeOfKuraAndSharesNeitherJnaNorPaho() throws Exception {
        assertThat(Packages.shippedBundles()).isNotEmpty().allSatisfy(bundle -> {
            assertThat(bundle.files().keySet())
                    .noneMatch(path -> path.startsWith("org/eclipse/kura/"))
                    .filteredOn(path -> path.endsWith(".jar"))
                    .isSubsetOf("jna.jar", "paho.jar", "jackson-core.jar");
            for (String header : List.of("Export-Package", "Import-Package", "DynamicImport-Package")) {
                assertThat(bundle.header(header))
                        .as(bundle.symbolicName())
                        .doesNotContain("com.sun.jna", "org.eclipse.paho", "com.fasterxml");
            }
        });
    }

    @Test
    public void versionsFollowTheProjectAndASnapshotHasItsBuildTime() throws Exception {
        String project = System.getProperty("project.version");
        String[] releaseAndRest = project.split("-", 2);
        String expected = Pattern.quote(releaseAndRest[0])
                + (project.endsWith("-SNAPSHOT") ? "\\..*\\d{12}" : releaseAndRest.length == 1 ? "" : "\\..+");
        String version = headers().getValue("DeploymentPackage-Version");
        assertThat(Packages.shippedBundles())
                .extracting(BundleJar::version)
                .contains(version)
                .allSatisfy(ofBundle -> assertThat(ofBundle).matches(expected).isLessThanOrEqualTo(version));
    }

    @Test
    public void carriesTheLicence() throws Exception {
        assertThat(headers().getValue("DeploymentPackage-License")).startsWith("Apache-2.0");
        byte[] licence = Files.readAllBytes(Project.ROOT.resolve("LICENSE"));
        for (BundleJar bundle : Packages.shippedBundles()) {
            assertThat(bundle.files().get("META-INF/LICENSE"))
                    .as(bundle.symbolicName())
                    .isEqualTo(licence);
        }
    }

    private static Attributes headers() throws Exception {
        try (JarFile dp = new JarFile(Project.DP.toFile())) {
            return dp.getManifest().getMainAttributes();
        }
    }
}
