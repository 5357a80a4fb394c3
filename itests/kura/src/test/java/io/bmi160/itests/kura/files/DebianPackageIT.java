package io.bmi160.itests.kura.files;

import static io.bmi160.itests.kura.Project.DEB;
import static io.bmi160.itests.kura.files.ScratchRoot.PLUGINS;
import static io.bmi160.itests.kura.files.ScratchRoot.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.Assume.assumeTrue;

import io.bmi160.itests.kura.Packages;
import io.bmi160.packaging.BundleJar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The .deb under a real dpkg. */
public class DebianPackageIT {
    private static final String NAME = "bmi160-kura";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private ScratchRoot root;
    private Path state;

    @Before
    public void installKura() throws Exception {
        assumeTrue("These tests need dpkg 1.20.1 or later", ScratchRoot.hasDpkg());
        root = new ScratchRoot(folder.getRoot().toPath());
        state = root.resolve("var/lib/bmi160");
    }

    @Test
    public void installsTheBundlesOfTheDpAndPurgesWithoutATrace() throws Exception {
        List<Path> before = root.paths();

        assertThat(root.dpkg("--install", DEB)).contains("Restart Kura").doesNotContain("warning");
        assertThat(root.dpkg("--verify", NAME)).isEmpty();
        List<BundleJar> bundles = Packages.shippedBundles();
        assertThat(ourJars()).hasSameSizeAs(bundles);
        for (BundleJar bundle : bundles) {
            assertThat(root.resolve(PLUGINS).resolve(bundle.fileName())).hasBinaryContent(bundle.bytes());
        }
        assertThat(root.resolve("usr/share/doc/bmi160-kura/copyright"))
                .content()
                .contains("Apache-2.0", "JNA");
        assertThat(root.resolve("usr/share/doc/bmi160-kura/examples/simulator.xml"))
                .exists();
        Files.writeString(state.resolve("steps.properties"), "total=7");

        assertThat(root.dpkg("--purge", NAME)).doesNotContain("warning");
        assertThat(root.paths()).isEqualTo(before);
    }

    @Test
    public void givesTheStateDirectoryToKurasUser() throws Exception {
        assumeTrue("Only root can give a directory away", run("id", "-u").trim().equals("0"));
        root.dpkg("--install", DEB);
        assertThat(run("stat", "--format=%u %A", state).trim()).isEqualTo(ScratchRoot.KURA_UID + " drwxr-x---");
    }

    @Test
    public void anUpgradeARollBackAndARemovalKeepTheState() throws Exception {
        root.dpkg("--install", DEB);
        List<Path> jars = ourJars();
        Path steps = Files.writeString(state.resolve("steps.properties"), "total=7");

        root.dpkg("--install", root.withVersion(DEB, "99.0.0"));
        assertThat(ourJars()).hasSameSizeAs(jars).doesNotContainAnyElementsOf(jars);
        root.dpkg("--install", DEB);
        assertThat(ourJars()).isEqualTo(jars);
        root.dpkg("--remove", NAME);
        assertThat(ourJars()).isEmpty();

        assertThat(steps).hasContent("total=7");
    }

    @Test
    public void aPurgeKeepsAStateDirectoryThatWasThereBefore() throws Exception {
        ScratchRoot.write(state.resolve("steps.properties"), "total=7");
        Object owner = Files.getOwner(state);
        List<Path> before = root.paths();

        root.dpkg("--install", DEB);
        assertThat(root.dpkg("--purge", NAME)).contains("/var/lib/bmi160");

        assertThat(root.paths()).isEqualTo(before);
        assertThat(Files.getOwner(state)).isEqualTo(owner);
    }

    @Test
    public void aSnapshotSortsBeforeItsRelease() throws Exception {
        String[] releaseAndRest = System.getProperty("project.version").split("-", 2);
        String version = run("dpkg-deb", "--field", DEB, "Version").trim();
        assertThat(version).startsWith(releaseAndRest[0]);
        run("dpkg", "--compare-versions", version, releaseAndRest.length == 1 ? "eq" : "lt", releaseAndRest[0]);
    }

    private List<Path> ourJars() throws Exception {
        return root.paths().stream()
                .filter(path -> path.getFileName().toString().matches("io\\.bmi160\\..*\\.jar"))
                .toList();
    }
}
