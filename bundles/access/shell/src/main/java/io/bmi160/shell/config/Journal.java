package io.bmi160.shell.config;

import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says how to undo a change that is under way, for the start that follows a crash. It never holds a secret. */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final String NAME = "config-undo";
    private static final int FORMAT_VERSION = 1;

    private final StateDirectory state;

    Journal(StateDirectory state) {
        this.state = state;
    }

    boolean isPending() {
        return Files.exists(file());
    }

    /** Root must not edit whatever file the service's user has named here. */
    boolean isOwnUsers() throws IOException {
        return Files.getOwner(file()).getName().equals(System.getProperty("user.name"));
    }

    void write(List<Edit> edits) throws IOException {
        Map<String, String> content = new TreeMap<>();
        for (Edit edit : edits) {
            edit.record().forEach((key, value) -> content.put(edits.indexOf(edit) + "." + key, value));
        }
        try {
            if (!content.isEmpty()) {
                state.write(NAME, FORMAT_VERSION, content);
            }
        } catch (IOException failure) {
            throw new IOException(
                    "Cannot note in " + state + " how to undo the change: " + Disk.cause(failure)
                            + ". Make room there, and let the gateway's user write.",
                    failure);
        }
    }

    void clear() throws IOException {
        if (isPending()) {
            state.delete(NAME);
        }
    }

    /** Undoes what is noted, and returns the files that it names. If it throws, the note stays for the next try. */
    List<Path> undo(ConfigurationAdmin admin) throws IOException {
        Map<String, Map<String, String>> records = new TreeMap<>();
        state.read(NAME, FORMAT_VERSION).orElse(Collections.emptyMap()).forEach((key, value) -> {
            int dot = key.indexOf('.');
            records.computeIfAbsent(key.substring(0, dot + 1), first -> new TreeMap<>())
                    .put(key.substring(dot + 1), value);
        });
        List<Path> files = new ArrayList<>();
        for (Map<String, String> record : records.values()) {
            if (record.containsKey(FileEdit.FILE)) {
                files.add(pathOf(record));
                FileEdit.undo(pathOf(record), record);
            } else {
                AdminEdit.undo(record, admin);
            }
        }
        clear();
        LOG.warn(
                "A change of the configuration had not been confirmed when the gateway stopped, and is undone. {}",
                files);
        return files;
    }

    Path file() {
        return state.folder(NAME + ".properties");
    }

    private Path pathOf(Map<String, String> record) throws IOException {
        try {
            return Paths.get(URI.create(record.getOrDefault(FileEdit.FILE, "")));
        } catch (RuntimeException noFileUri) {
            throw new IOException(file() + " is damaged", noFileUri);
        }
    }
}
