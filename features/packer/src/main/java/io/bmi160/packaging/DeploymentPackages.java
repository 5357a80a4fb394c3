package io.bmi160.packaging;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.Manifest;

/**
 * Writes a deployment package (OSGi Compendium, chapter 114). The Maven plugin for this, osgi-dp, is not safe in a
 * parallel build, and takes its bundles from repositories, where the one with JNA inside is not.
 */
public final class DeploymentPackages {
    private DeploymentPackages() {}

    /** The licence is a header, since DeploymentAdmin refuses a file that is no bundle and has no processor. */
    public static byte[] write(String name, String version, String license, List<BundleJar> bundles)
            throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue("DeploymentPackage-SymbolicName", name);
        headers.putValue("DeploymentPackage-Version", version);
        headers.putValue("DeploymentPackage-License", license);

        Map<String, byte[]> files = new LinkedHashMap<>();
        for (BundleJar bundle : bundles) {
            String path = "bundles/" + bundle.fileName();
            Attributes section = new Attributes();
            section.putValue(BundleJar.SYMBOLIC_NAME, bundle.symbolicName());
            section.putValue(BundleJar.VERSION, bundle.version());
            manifest.getEntries().put(path, section);
            files.put(path, bundle.bytes());
        }
        return Jars.write(manifest, files);
    }
}
