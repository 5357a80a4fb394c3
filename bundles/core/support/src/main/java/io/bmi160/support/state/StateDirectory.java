package io.bmi160.support.state;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
    private final WriteAccess access;
    private final Origin origin;

    /** Uses a directory, which is created when the first file is written. No other process may write there. */
    public StateDirectory(Path directory) {
        this(directory, new WriteAccess(() -> {}, true), Origin.ANY);
    }

    private StateDirectory(Path directory, WriteAccess access, Origin origin) {
        this.directory = directory;
        this.access = access;
        this.origin = origin;
    }

    /** Returns the framework's directory, for one part. What it learns of a sensor belongs in {@link #ofSensor}. */
    public static StateDirectory of(BundleContext context) {
        return new StateDirectory(StateLocation.of(context), WriteAccess.of(context), Origin.ANY);
    }

    /** Returns the place for what is learnt of a sensor. A simulated one has a folder that no real one reads. */
    public StateDirectory ofSensor(boolean isSimulated) {
        return isSimulated
                ? new StateDirectory(directory.resolve("simulated"), access, Origin.simulatedBeside(directory))
                : new StateDirectory(directory, access, Origin.REAL);
    }

    /** Returns whether this is the place of simulated sensors. */
    public boolean isSimulated() {
        return origin.shared != null;
    }

    /**
     * Returns whether the part should store what it gathers. In a gateway it always should. During a single command it
     * should not, until that command calls {@link #startSaving}.
     */
    public boolean savesByItself() {
        return access.savesByItself();
    }

    /**
     * For a command that changes this part's state, before it does anything else.
     *
     * @throws IOException if another process writes to the directory
     */
    public void startSaving() throws IOException {
        access.startSaving();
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
            if (!savesByItself()) {
                throw new DamagedFileException(file + " is damaged");
            }
            access.require();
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
        access.require();
        StateText.write(file(name), all);
        Disk.deleteDrafts(file(name));
    }

    /** Returns a file with a check value, which need not exist yet. */
    public CheckedFile checked(String name, int formatVersion) {
        return new CheckedFile(file(name), formatVersion, access, origin);
    }

    /** Returns the place for a part that keeps files of other kinds. It need not exist yet. */
    public Path folder(String name) {
        return directory.resolve(name).toAbsolutePath().normalize();
    }

    /** Returns a folder within this one, with the same rules. */
    public StateDirectory subfolder(String name) {
        return new StateDirectory(directory.resolve(name), access, origin.ofSubfolder(name));
    }

    /**
     * For a part that keeps many files: returns where they are. While a simulated sensor has no such folder, that is the
     * one of unknown origin, if there is one, which it must not change.
     *
     * @param witness a checked file that the part writes whenever it adds to the folder
     */
    public Path folderToRead(String witness) {
        Path shared = origin.shared;
        if (shared == null || Files.exists(directory) || !Files.isDirectory(shared)) {
            return folder("");
        }
        try {
            byte[] bytes = Disk.read(shared.resolve(witness + SUFFIX)).orElse(new byte[0]);
            return StateText.parse(bytes).containsKey(Origin.KEY)
                    ? folder("")
                    : shared.toAbsolutePath().normalize();
        } catch (IOException unreadable) {
            return folder("");
        }
    }

    /** Removes a file, if it is there. */
    public void delete(String name) throws IOException {
        access.require();
        origin.delete(file(name));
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
