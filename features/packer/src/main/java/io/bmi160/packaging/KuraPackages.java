package io.bmi160.packaging;

import static java.util.Comparator.comparing;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns the bundles into the deployment package, and into the folder of jars that the .deb takes. */
public final class KuraPackages {
    private static final String PACKAGE_NAME = "io.bmi160";

    private KuraPackages() {}

    /** Takes the jars as a class path, the folder to fill, and the deployment package to write. */
    public static void main(String[] arguments) throws IOException {
        Map<String, BundleJar> byName = read(arguments[0]);
        BundleJar jna = take(byName, PrivateJna.JNA);
        byName.put(PrivateJna.USER, PrivateJna.embed(jna, take(byName, PrivateJna.USER)));
        List<BundleJar> bundles = List.copyOf(byName.values());

        fill(Path.of(arguments[1]), bundles);

        // Our bundles' versions differ only in a snapshot's build time, and the package must change with any of them.
        BundleJar newest = bundles.stream()
                .filter(bundle -> bundle.symbolicName().startsWith(PACKAGE_NAME))
                .max(comparing(BundleJar::version))
                .orElseThrow();
        Files.write(
                Path.of(arguments[2]),
                DeploymentPackages.write(PACKAGE_NAME, newest.version(), newest.header("Bundle-License"), bundles));
    }

    private static Map<String, BundleJar> read(String classPath) throws IOException {
        Map<String, BundleJar> byName = new TreeMap<>();
        for (String jar : classPath.split(File.pathSeparator, -1)) {
            BundleJar bundle = BundleJar.read(Path.of(jar));
            byName.put(bundle.symbolicName(), bundle);
        }
        return byName;
    }

    private static BundleJar take(Map<String, BundleJar> byName, String symbolicName) throws IOException {
        BundleJar bundle = byName.remove(symbolicName);
        if (bundle == null) {
            throw new IOException("The bundle " + symbolicName + " is missing. List it in features/shipped/pom.xml");
        }
        return bundle;
    }

    private static void fill(Path folder, List<BundleJar> bundles) throws IOException {
        try (DirectoryStream<Path> earlierBuilds = Files.newDirectoryStream(Files.createDirectories(folder), "*.jar")) {
            for (Path jar : earlierBuilds) {
                Files.delete(jar);
            }
        }
        for (BundleJar bundle : bundles) {
            Files.write(folder.resolve(bundle.fileName()), bundle.bytes());
        }
    }
}
