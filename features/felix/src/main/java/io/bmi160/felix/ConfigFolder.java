package io.bmi160.felix;

import io.bmi160.api.text.UserText;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The configurations in a folder, followed by polling. Felix FileInstall would do that too, but it cannot lay overrides
 * on top, nor say when the first reading is complete.
 */
final class ConfigFolder {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigFolder.class);

    /** A file counts once it has looked the same in this many further polls, since editors save in several steps. */
    private static final int QUIET_POLLS = 2;

    private final Path folder;
    private final Set<String> knownParts;
    private final Map<String, PartSetup> setups = new TreeMap<>();
    private final Set<String> strangers = new HashSet<>();
    private final Map<String, Integer> pollsToWait = new TreeMap<>();

    /** By source, as the last poll found them. */
    private Map<String, PartSetup> seen;

    /** Reads the folder. It throws only if there is none to read. */
    ConfigFolder(Path folder, Set<String> knownParts) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + (Files.exists(folder) ? " is a file." : " does not exist.")
                    + " --config takes a folder of io.bmi160.PART-NAME.cfg files.");
        }
        this.folder = folder.toAbsolutePath();
        this.knownParts = knownParts;
        seen = scan();
        setups.putAll(seen);
    }

    Path path() {
        return folder;
    }

    /** Takes files as they are now, since their writer has finished, and returns their sources. */
    synchronized Set<String> reread(Collection<Path> files) {
        Set<String> sources = new HashSet<>();
        for (Path file : files) {
            String source = sourceOf(file);
            sources.add(source);
            pollsToWait.remove(source);
            if (Files.exists(file)) {
                PartSetup now = read(file, String.valueOf(file.getFileName()), source);
                setups.put(source, now);
                seen.put(source, now);
            } else {
                setups.remove(source);
                seen.remove(source);
            }
        }
        return sources;
    }

    synchronized List<PartSetup> setups() {
        return new ArrayList<>(setups.values());
    }

    /** Looks once, and returns whether {@link #setups()} changed. */
    synchronized boolean poll() {
        Map<String, PartSetup> before = seen;
        try {
            seen = scan();
        } catch (IOException failure) {
            seen = new TreeMap<>(setups);
            PartSetup whole = new PartSetup("folder", folder.toString(), Collections.emptyMap());
            seen.put(whole.source, whole.ignored(failure.getMessage() + " They stay as they were."));
        }
        Set<String> sources = new TreeSet<>(before.keySet());
        sources.addAll(seen.keySet());
        sources.addAll(pollsToWait.keySet());
        boolean changed = false;
        for (String source : sources) {
            int waiting = pollsToWait.getOrDefault(source, 0);
            PartSetup now = seen.get(source);
            if (!areSame(before.get(source), now)) {
                pollsToWait.put(source, QUIET_POLLS);
            } else if (waiting > 1) {
                pollsToWait.put(source, waiting - 1);
            } else if (waiting == 1) {
                pollsToWait.remove(source);
                changed |= !areSame(now == null ? setups.remove(source) : setups.put(source, now), now);
            }
        }
        return changed;
    }

    private static boolean areSame(@Nullable PartSetup one, @Nullable PartSetup other) {
        return one == null ? other == null : other != null && one.isSameAs(other);
    }

    private Map<String, PartSetup> scan() throws IOException {
        Map<String, PartSetup> found = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                if (CfgFormat.isConfigName(name) && !Files.isDirectory(file)) {
                    String source = sourceOf(file);
                    found.put(source, read(file, name, source));
                } else if (name.matches("(?i)[^.#].*\\.cfg(\\.txt)?") && strangers.add(name)) {
                    LOG.warn("{} is ignored. A configuration is a file named io.bmi160.PART-NAME.cfg.", file);
                }
            }
        } catch (IOException | DirectoryIteratorException failure) {
            throw new IOException("Cannot read the configurations in " + folder + ": " + failure + ".", failure);
        }
        return found;
    }

    /** A path's text has lost what the locale cannot decode. Its URI has the bytes, which may not be UTF-8 either. */
    private static String sourceOf(Path file) {
        URI uri = file.toUri();
        return uri.getPath().indexOf('\uFFFD') < 0 ? uri.getPath() : uri.toString();
    }

    private PartSetup read(Path file, String name, String source) {
        String cause = "it is no regular file, or a link to none";
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                return CfgFormat.parse(
                        name, source, UserText.readUpTo(in, CfgFormat.LARGEST_FILE_BYTES + 1), knownParts);
            } catch (IOException failure) {
                cause = failure.toString();
            }
        }
        String error = "The file cannot be read: " + cause + ". Restore it, and let the gateway's user read it.";
        return CfgFormat.unreadable(name, source, error, knownParts);
    }
}
