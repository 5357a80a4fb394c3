package io.bmi160.commissioning.probe;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bmi160.api.command.CommandException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Puts configuration files into a folder that a gateway may be watching. If one is in the way, none is written. */
final class FolderWriter {
    private final Path folder;
    private final boolean force;

    FolderWriter(Path folder, boolean force) {
        this.folder = folder;
        this.force = force;
    }

    void write(ConfigFiles files, List<String> busParts) throws CommandException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw CommandException.failed(folder + " is a file. --write takes a folder.");
        }
        refuseOtherBuses(files, busParts);
        try {
            Map<Path, byte[]> changed = new LinkedHashMap<>();
            for (Map.Entry<String, String> file : files.texts.entrySet()) {
                Path path = folder.resolve(file.getKey());
                byte[] content = file.getValue().getBytes(US_ASCII);
                if (needsWriting(path, content)) {
                    changed.put(path, content);
                }
            }
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            replace(changed);
        } catch (AccessDeniedException denied) {
            throw CommandException.failed(
                    "Cannot write to " + folder + ": permission denied. Use sudo, or name a folder of your own.");
        } catch (IOException failure) {
            throw CommandException.failed(
                    "Cannot write to " + folder + ": " + failure.getMessage() + ". Name another folder.");
        }
    }

    /** Such a file would not be replaced, so the sensor would have two buses. */
    private void refuseOtherBuses(ConfigFiles files, List<String> busParts) throws CommandException {
        List<String> parts = new ArrayList<>(busParts);
        parts.add("simulator");
        for (String sensor : files.sensors) {
            for (String part : parts) {
                String name = ConfigFiles.name(part, sensor);
                if (!files.texts.containsKey(name) && Files.exists(folder.resolve(name))) {
                    throw CommandException.failed(folder.resolve(name) + " gives " + sensor + " another bus, so nothing"
                            + " was written. Remove it, or name another folder or --sensor.");
                }
            }
        }
    }

    private boolean needsWriting(Path path, byte[] content) throws IOException, CommandException {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return true;
        }
        if (Files.isDirectory(path)) {
            throw CommandException.failed(path + " is a folder, so nothing was written. Remove it.");
        }
        boolean same = Files.isRegularFile(path)
                && Files.size(path) == content.length
                && Arrays.equals(Files.readAllBytes(path), content);
        if (!same && !force) {
            throw CommandException.failed(path + " exists, so nothing was written. Add --force to replace it.");
        }
        return !same;
    }

    /** Every draft is on the disk before the first is renamed, so a full disk leaves the folder as it was. */
    private void replace(Map<Path, byte[]> contents) throws IOException {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
                // Only its owner could read a file from createTempFile, and a service has its own user.
                Path draft = Files.createFile(folder.resolve(".probe-" + UUID.randomUUID() + ".tmp"));
                drafts.put(draft, file.getKey());
                try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                    out.write(file.getValue());
                    out.getFD().sync();
                }
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (Path draft : drafts.keySet()) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
