package io.bmi160.itests.kura;

import static java.util.stream.Collectors.toMap;

import io.bmi160.packaging.BundleJar;
import io.bmi160.packaging.DeploymentPackages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.w3c.dom.Element;

/** Opens the built deployment package, and makes the others that the tests install. Used outside the framework. */
public final class Packages {
    static final String NEXT_VERSION = "99.0.0";
    static final String NEIGHBOUR = "com.example.neighbour";

    private Packages() {}

    public static List<BundleJar> shippedBundles() throws IOException {
        List<BundleJar> bundles = new ArrayList<>();
        try (JarFile dp = new JarFile(Project.DP.toFile())) {
            for (JarEntry entry : dp.stream().skip(1).toList()) {
                bundles.add(new BundleJar(dp.getInputStream(entry).readAllBytes()));
            }
        }
        return bundles;
    }

    /** Returns the fields of the form that the package gives Kura for a factory, by their keys. */
    public static Map<String, Element> form(String factoryPid) throws Exception {
        for (BundleJar bundle : shippedBundles()) {
            byte[] metatype = bundle.files().get("OSGI-INF/metatype/" + factoryPid + ".xml");
            if (metatype != null) {
                return Xml.descendants(Xml.parse(metatype), "AD").stream()
                        .collect(toMap(field -> field.getAttribute("id"), field -> field));
            }
        }
        throw new AssertionError("No bundle has a form for " + factoryPid);
    }

    /** Returns the built package as a later release would have it, with a higher version on every bundle. */
    static byte[] nextRelease() throws IOException {
        List<BundleJar> bundles = new ArrayList<>();
        for (BundleJar bundle : shippedBundles()) {
            bundles.add(bundle.with(headers -> headers.putValue("Bundle-Version", NEXT_VERSION), Map.of()));
        }
        return DeploymentPackages.write("io.bmi160", NEXT_VERSION, "Apache-2.0", bundles);
    }

    /** Returns somebody else's package: JNA as it is published, and a bundle that imports any version of it. */
    static byte[] neighbour(String jnaName) throws IOException {
        BundleJar jna = new BundleJar(Files.readAllBytes(Project.bundle(jnaName)));
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", NEIGHBOUR);
        headers.putValue("Bundle-Version", "1.0.0");
        headers.putValue("Import-Package", "com.sun.jna");
        ByteArrayOutputStream user = new ByteArrayOutputStream();
        new JarOutputStream(user, manifest).close();
        return DeploymentPackages.write(
                NEIGHBOUR, "1.0.0", "Apache-2.0", List.of(jna, new BundleJar(user.toByteArray())));
    }
}
