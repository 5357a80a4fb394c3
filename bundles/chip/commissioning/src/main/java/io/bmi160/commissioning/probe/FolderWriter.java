package io.bmi160.commissioning.probe;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.CallerFiles.Kind;
import io.bmi160.api.command.CommandException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts configuration files into a folder that a gateway may be watching. If one is in the way, none is written. */
final class FolderWriter {
    private final CallerFiles caller;
    private final String folder;
    private final boolean force;

    FolderWriter(CallerFiles caller, String folder, boolean force) {
        this.caller = caller;
        this.folder = folder;
        this.force = force;
    }

    void write(ConfigFiles files, List<String> busParts) throws CommandException {
        try {
            Kind kind = caller.kind(folder);
            if (kind != Kind.ABSENT && kind != Kind.FOLDER) {
                throw CommandException.failed(folder + " is a file. --write takes a folder.");
            }
            refuseOtherBuses(files, busParts);
            Map<String, byte[]> changed = new LinkedHashMap<>();
            for (Map.Entry<String, String> file : files.texts.entrySet()) {
                byte[] content = file.getValue().getBytes(US_ASCII);
                if (needsWriting(pathOf(file.getKey()), content)) {
                    changed.put(file.getKey(), content);
                }
            }
            caller.replace(folder, changed);
        } catch (AccessDeniedException denied) {
            throw CommandException.failed(
                    "Cannot write to " + folder + ": permission denied. Use sudo, or name a folder of your own.");
        } catch (IOException failure) {
            throw CommandException.failed(
                    "Cannot write to " + folder + ": " + failure.getMessage() + ". Name another folder.");
        }
    }

    /** Such a file would not be replaced, so the sensor would have two buses. */
    private void refuseOtherBuses(ConfigFiles files, List<String> busParts) throws CommandException, IOException {
        List<String> parts = new ArrayList<>(busParts);
        parts.add("simulator");
        for (String sensor : files.sensors) {
            for (String part : parts) {
                String name = ConfigFiles.name(part, sensor);
                if (!files.texts.containsKey(name) && caller.kind(pathOf(name)) != Kind.ABSENT) {
                    throw CommandException.failed(pathOf(name) + " gives " + sensor + " another bus, so nothing"
                            + " was written. Remove it, or name another folder or --sensor.");
                }
            }
        }
    }

    private boolean needsWriting(String path, byte[] content) throws IOException, CommandException {
        Kind kind = caller.kind(path);
        if (kind == Kind.ABSENT) {
            return true;
        }
        if (kind == Kind.FOLDER) {
            throw CommandException.failed(path + " is a folder, so nothing was written. Remove it.");
        }
        boolean same = kind == Kind.FILE && holds(path, content);
        if (!same && !force) {
            throw CommandException.failed(path + " exists, so nothing was written. Add --force to replace it.");
        }
        return !same;
    }

    private boolean holds(String path, byte[] content) {
        try {
            return Arrays.equals(caller.read(path, content.length + 1), content);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private String pathOf(String name) {
        return folder + (folder.endsWith("/") ? "" : "/") + name;
    }
}
