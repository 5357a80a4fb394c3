package io.bmi160.linux;

import io.bmi160.api.bus.BusException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** The computer that the parts run on. Tests put a fake one in its place. */
public interface Machine {
    /** Returns the real one. That loads nothing, so it cannot fail. */
    static Machine local() {
        return LocalMachine.INSTANCE;
    }

    /**
     * Returns the system calls.
     *
     * @throws BusException if they cannot be made here
     */
    Kernel kernel() throws BusException;

    /** Returns what a path leads to, without opening it. */
    DeviceNode node(String path) throws IOException;

    /** Returns the file with an absolute path, such as one under {@code /sys}. */
    Path file(String path);

    /** Returns the name of the user who runs this process. */
    String user();

    /** Returns who in this process has which chip. */
    Claims claims();

    /** Returns the text of a small file, if it can be read. */
    default Optional<String> text(String path) {
        try {
            return Optional.of(new String(Files.readAllBytes(file(path)), StandardCharsets.UTF_8).trim());
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Returns the names in a folder in order, or none if it cannot be read. */
    default Stream<String> names(String folder) {
        String[] names = file(folder).toFile().list();
        return names == null ? Stream.empty() : Arrays.stream(names).sorted();
    }

    /** Returns the name of what a link leads to, as sysfs gives a device's driver. */
    default Optional<String> linkedName(String path) {
        try {
            return Optional.of(String.valueOf(file(path).toRealPath().getFileName()));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
