package io.bmi160.packaging;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;

/** A bundle's jar in memory. */
public final class BundleJar {
    static final String SYMBOLIC_NAME = "Bundle-SymbolicName";
    static final String VERSION = "Bundle-Version";

    /** Runs up to a comma that is not within quotes. */
    private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");

    private final byte[] bytes;
    private final Manifest manifest;

    /** Takes the bytes of a jar, which must be a bundle. */
    public BundleJar(byte[] bytes) throws IOException {
        this.bytes = bytes.clone();
        try (JarInputStream jar = open()) {
            manifest = jar.getManifest();
        }
        if (manifest == null || header(SYMBOLIC_NAME).isEmpty() || version().isEmpty()) {
            throw new IOException("Its manifest does not give " + SYMBOLIC_NAME + " and " + VERSION);
        }
    }

    static BundleJar read(Path jar) throws IOException {
        try {
            return new BundleJar(Files.readAllBytes(jar));
        } catch (IOException unfit) {
            throw new IOException(jar + " cannot be packed as a bundle: " + unfit.getMessage(), unfit);
        }
    }

    /** Returns the symbolic name, without directives. */
    public String symbolicName() {
        return namesIn(SYMBOLIC_NAME).get(0);
    }

    public String version() {
        return header(VERSION);
    }

    /** Returns a header of the manifest, or an empty text. */
    public String header(String name) {
        String value = manifest.getMainAttributes().getValue(name);
        return value == null ? "" : value;
    }

    List<String> clauses(String header) {
        return CLAUSE.matcher(header(header))
                .results()
                .map(clause -> clause.group().trim())
                .toList();
    }

    /** Returns the packages or bundles that a header names, without their attributes. */
    List<String> namesIn(String header) {
        return clauses(header).stream().map(clause -> clause.split(";", 2)[0]).toList();
    }

    /** Returns the name that Kura gives its own plug-ins. */
    public String fileName() {
        return symbolicName() + "_" + version() + ".jar";
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    /** Returns every file but the manifest, by its path. */
    public Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (JarInputStream jar = open()) {
            for (JarEntry entry = jar.getNextJarEntry(); entry != null; entry = jar.getNextJarEntry()) {
                if (!entry.isDirectory()) {
                    files.put(entry.getName(), jar.readAllBytes());
                }
            }
        }
        return files;
    }

    /** Returns a copy with edited headers and further files. */
    public BundleJar with(Consumer<Attributes> edit, Map<String, byte[]> moreFiles) throws IOException {
        Manifest edited = new Manifest(manifest);
        edit.accept(edited.getMainAttributes());
        Map<String, byte[]> files = files();
        files.putAll(moreFiles);
        return new BundleJar(Jars.write(edited, files));
    }

    private JarInputStream open() throws IOException {
        return new JarInputStream(new ByteArrayInputStream(bytes));
    }
}
