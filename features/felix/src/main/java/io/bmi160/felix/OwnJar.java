package io.bmi160.felix;

import io.bmi160.api.text.UserText;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;

/** What the runnable jar carries: bundles, the exports of its class path, and the default configuration. */
final class OwnJar implements Closeable {
    private final JarFile jar;

    OwnJar(File file) throws IOException {
        jar = new JarFile(file);
    }

    static OwnJar running() throws IOException {
        try {
            return new OwnJar(new File(OwnJar.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (URISyntaxException unusable) {
            throw new IOException("Cannot find the runnable jar: " + unusable.getMessage(), unusable);
        }
    }

    /** Returns the OSGi runtime's bundles first, then the others. */
    List<String> bundles() {
        List<String> bundles = new ArrayList<>(filesIn("bundles/"));
        bundles.sort(Comparator.comparing(name -> !isOsgiRuntime(name)));
        return bundles;
    }

    static boolean isOsgiRuntime(String bundle) {
        return bundle.startsWith("bundles/org.");
    }

    InputStream open(String name) throws IOException {
        return jar.getInputStream(jar.getEntry(name));
    }

    /** Returns the packages that launcher and bundles must load from the same place, as an Export-Package header. */
    String sharedPackages() throws IOException {
        return String.join(",", sharedHeaders("Export-Package"));
    }

    /** Returns the symbolic names of the bundles that those packages come from. */
    List<String> sharedBundleNames() throws IOException {
        return sharedHeaders("Bundle-SymbolicName");
    }

    private List<String> sharedHeaders(String header) throws IOException {
        List<String> values = new ArrayList<>();
        for (String name : filesIn("shared/")) {
            try (JarInputStream bundle = new JarInputStream(open(name))) {
                values.add(bundle.getManifest().getMainAttributes().getValue(header));
            }
        }
        return values;
    }

    List<PartSetup> defaultSetups(Set<String> knownParts) throws IOException {
        List<PartSetup> setups = new ArrayList<>();
        for (String name : filesIn("config/")) {
            String fileName = name.substring(name.indexOf('/') + 1);
            try (InputStream in = open(name)) {
                byte[] content = UserText.readUpTo(in, CfgFormat.LARGEST_FILE_BYTES + 1);
                setups.add(CfgFormat.parse(fileName, "the built-in " + fileName, content, knownParts));
            }
        }
        return setups;
    }

    @Override
    public void close() throws IOException {
        jar.close();
    }

    private List<String> filesIn(String folder) {
        return jar.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.startsWith(folder) && !name.endsWith("/"))
                .sorted()
                .collect(Collectors.toList());
    }
}
