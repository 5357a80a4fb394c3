package io.bmi160.itests.kura;

import java.nio.file.Path;

/** Where the files under test are. */
public final class Project {
    public static final Path ROOT = Path.of(System.getProperty("project.root"));
    public static final Path DP = ROOT.resolve("features/kura/target/bmi160.dp");
    public static final Path DEB = ROOT.resolve("features/kura/target/bmi160-kura.deb");
    public static final Path SNAPSHOTS = ROOT.resolve("config/kura");
    static final Path BUNDLES = Path.of(System.getProperty("bundles.dir"));

    private Project() {}

    /** Returns a jar that the build has copied for the tests. */
    static Path bundle(String name) {
        return BUNDLES.resolve(name + ".jar");
    }
}
