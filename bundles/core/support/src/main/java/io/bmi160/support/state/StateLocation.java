package io.bmi160.support.state;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a framework keeps our state: never in a bundle's data area, which goes with the bundle. */
public final class StateLocation {
    private static final Logger LOG = LoggerFactory.getLogger(StateLocation.class);
    private static final String FOLDER = "bmi160-state";

    private StateLocation() {}

    /** Returns the directory named by {@link StateDirectory#PROPERTY}, or else the container's usual place. */
    public static Path of(BundleContext context) {
        String configured = context.getProperty(StateDirectory.PROPERTY);
        if (configured != null && !configured.trim().isEmpty()) {
            return Paths.get(configured.trim());
        }
        // "karaf clean" deletes all of karaf.data, and the framework's storage is in there.
        String karafBase = context.getProperty("karaf.base");
        if (karafBase != null) {
            return Paths.get(karafBase, FOLDER);
        }
        // Kura's storage is in /tmp.
        if (context.getProperty("kura.home") != null) {
            return Paths.get("/var/lib/bmi160");
        }
        Path directory = besideStorage(context);
        File dataArea = context.getDataFile("state");
        try {
            if (dataArea != null && dataArea.isDirectory()) {
                takeOver(dataArea.toPath(), directory);
            }
            return directory;
        } catch (IOException | UncheckedIOException failure) {
            LOG.warn(
                    "The state stays in {}, which goes with its bundle, since it cannot be moved to {}: {}. Set the framework property {} to a writable directory.",
                    dataArea,
                    directory,
                    failure.toString(),
                    StateDirectory.PROPERTY);
            return dataArea == null ? directory : dataArea.toPath();
        }
    }

    /** Inside the storage only where the framework's user may write nowhere beside it. */
    private static Path besideStorage(BundleContext context) {
        String named = context.getProperty(Constants.FRAMEWORK_STORAGE);
        Path storage = Paths.get(named == null ? "cache" : named).toAbsolutePath();
        Path beside = storage.resolveSibling(storage.getFileName() + "-" + FOLDER);
        Path inside = storage.resolve(FOLDER);
        boolean canCreate = !Files.exists(inside) && Files.isWritable(Disk.directoryOf(beside));
        return canCreate || Files.isWritable(beside) || named == null ? beside : inside;
    }

    /** Copies first and renames last, so that a power cut in between loses nothing and a deleted file does not return. */
    private static synchronized void takeOver(Path old, Path directory) throws IOException {
        if (!Files.isDirectory(old)) {
            return;
        }
        try (Stream<Path> files = Files.walk(old)) {
            for (Path file : files.filter(Files::isRegularFile).collect(Collectors.toList())) {
                Path copy = directory.resolve(old.relativize(file));
                if (!Files.exists(copy)) {
                    Disk.copy(file, copy);
                }
            }
        }
        Files.move(old, old.resolveSibling("state-moved-" + System.currentTimeMillis()));
    }
}
