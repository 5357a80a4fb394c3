package io.bmi160.felix.bundles;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** A file that is whole and is a bundle. */
final class BundleFile {
    final Path path;
    final String symbolicName;
    final Version version;
    /** Whether it runs code of its own accord, unlike a library. */
    final boolean isActive;

    private BundleFile(Path path, Attributes headers) throws BundleException {
        this.path = path;
        String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (name == null) {
            throw new BundleException("It is a plain jar, with no Bundle-SymbolicName. Build it with bnd, or embed it"
                    + " in the bundle that needs it.");
        }
        symbolicName = name.replaceFirst(";.*", "").trim();
        try {
            version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
        } catch (IllegalArgumentException malformed) {
            throw new BundleException(
                    "Its Bundle-Version is wrong: " + malformed.getMessage() + ". Build it with one such as 1.0.0.");
        }
        isActive =
                headers.getValue(Constants.BUNDLE_ACTIVATOR) != null || headers.getValue("Service-Component") != null;
    }

    /** Throws the cause and the cure if it is not. */
    static BundleFile read(Path path) throws BundleException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new BundleException("It is no file that this user can read. Copy it again, with mode 644.");
        }
        try (JarFile jar = new JarFile(path.toFile())) {
            checkEntries(jar);
            Manifest manifest = jar.getManifest();
            return new BundleFile(path, manifest == null ? new Attributes() : manifest.getMainAttributes());
        } catch (IOException | IllegalArgumentException | SecurityException damaged) {
            throw new BundleException("It is damaged, or no jar: " + damaged.getMessage() + ". Copy it again.");
        }
    }

    /** Java does not look at the checksums, and a damaged class would fail only when it is first needed, if at all. */
    private static void checkEntries(JarFile jar) throws IOException {
        byte[] chunk = new byte[8192];
        for (JarEntry entry : Collections.list(jar.entries())) {
            CRC32 sum = new CRC32();
            try (InputStream content = jar.getInputStream(entry)) {
                for (int count = content.read(chunk); count >= 0; count = content.read(chunk)) {
                    sum.update(chunk, 0, count);
                }
            }
            if (sum.getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " has a wrong checksum");
            }
        }
    }
}
