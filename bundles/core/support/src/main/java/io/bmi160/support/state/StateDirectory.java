package io.bmi160.support.state;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;

/** Small, versioned properties files. After a power cut each one holds its old content or its new, never a mixture. */
public final class StateDirectory {
    /** The framework property that names the directory. */
    public static final String PROPERTY = "io.bmi160.state.dir";

    static final String VERSION_KEY = "format.version";

    private static final String SUFFIX = ".properties";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

    private final Path directory;

    /** Uses a directory, which is created when the first file is written. */
    public StateDirectory(Path directory) {
        this.directory = directory;
    }

    /** Returns the directory named by {@link #PROPERTY}, or else the container's usual place. */
    public static StateDirectory of(BundleContext context) {
        String configured = context.getProperty(PROPERTY);
        if (configured != null && !configured.trim().isEmpty()) {
            return new StateDirectory(Paths.get(configured.trim()));
        }
        // Karaf deletes a bundle's data area when a feature is upgraded, and all of karaf.data at "karaf clean".
        String karafBase = context.getProperty("karaf.base");
        if (karafBase != null) {
            return new StateDirectory(Paths.get(karafBase, "bmi160-state"));
        }
        // Kura empties the bundles' own data area at every start.
        File dataArea = context.getProperty("kura.home") == null ? context.getDataFile("state") : null;
        return new StateDirectory(dataArea == null ? Paths.get("/var/lib/bmi160") : dataArea.toPath());
    }

    /**
     * Returns a file's content, or nothing if there is no such file.
     *
     * @throws IOException if it cannot be read, has another version, or is damaged, in which case it is renamed and kept
     */
    public Optional<Map<String, String>> read(String name, int formatVersion) throws IOException {
        Path file = file(name);
        Optional<byte[]> bytes = Disk.read(file);
        if (!bytes.isPresent()) {
            return Optional.empty();
        }
        Map<String, String> content = StateText.parse(bytes.get());
        String version = content.remove(VERSION_KEY);
        if (version == null) {
            Path aside = Files.move(file, Disk.placeAside(file), REPLACE_EXISTING);
            throw new DamagedFileException(file + " is damaged, and was kept as " + aside.getFileName());
        }
        if (!version.trim().equals(String.valueOf(formatVersion))) {
            throw new IOException(
                    file + " has format version " + version + ", but this release reads version " + formatVersion);
        }
        return Optional.of(content);
    }

    /** Replaces a file's content, and returns when that is on the disk. */
    public void write(String name, int formatVersion, Map<String, String> content) throws IOException {
        Map<String, String> all = new TreeMap<>(content);
        all.put(VERSION_KEY, String.valueOf(formatVersion));
        Disk.replace(file(name), new ByteArrayInputStream(StateText.format(all)));
    }

    /** Returns a file with a check value, which need not exist yet. */
    public CheckedFile checked(String name, int formatVersion) {
        return new CheckedFile(file(name), formatVersion);
    }

    /** Returns the place for a part that keeps files of other kinds. It need not exist yet. */
    public Path folder(String name) {
        return directory.resolve(name).toAbsolutePath().normalize();
    }

    /** Removes a file, if it is there. */
    public void delete(String name) throws IOException {
        Files.deleteIfExists(file(name));
    }

    /** Returns the names of the files that begin with a prefix, in order. */
    public List<String> names(String prefix) throws IOException {
        List<String> names = new ArrayList<>();
        if (Files.isDirectory(directory)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "*" + SUFFIX)) {
                for (Path file : files) {
                    String fileName = String.valueOf(file.getFileName());
                    String name = fileName.substring(0, fileName.length() - SUFFIX.length());
                    if (name.startsWith(prefix) && NAME.matcher(name).matches()) {
                        names.add(name);
                    }
                }
            }
        }
        Collections.sort(names);
        return names;
    }

    @Override
    public String toString() {
        return directory.toString();
    }

    private Path file(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("Not a name for a state file: " + name);
        }
        return directory.resolve(name + SUFFIX);
    }
}
