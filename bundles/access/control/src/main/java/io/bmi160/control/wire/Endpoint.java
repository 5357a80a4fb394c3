package io.bmi160.control.wire;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says in the state directory where the gateway listens. The port is in an empty file's name, which fits on a full disk. */
public final class Endpoint {
    private static final Pattern PORT_FILE = Pattern.compile("control\\.([1-9]\\d{0,4})\\.port");
    private static final int HIGHEST_PORT = 65_535;

    private Endpoint() {}

    /** Returns 127.0.0.1, whichever family of addresses each side's Java prefers. */
    public static InetAddress loopback() throws UnknownHostException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    }

    /** Returns the file that announces a port. */
    public static Path file(Path directory, int port) {
        return directory.resolve("control." + port + ".port");
    }

    /** Returns the ports that are announced. A gateway that was killed leaves its own behind. */
    public static List<Integer> ports(Path directory) throws IOException {
        List<Integer> ports = new ArrayList<>();
        for (Path file : files(directory)) {
            Matcher name = PORT_FILE.matcher(String.valueOf(file.getFileName()));
            if (name.matches() && Integer.parseInt(name.group(1)) <= HIGHEST_PORT) {
                ports.add(Integer.valueOf(name.group(1)));
            }
        }
        return ports;
    }

    /** Removes what killed gateways and clients have left. Only the directory's writer may call it. */
    public static void removeLeftovers(Path directory) throws IOException {
        for (Path file : files(directory)) {
            Files.deleteIfExists(file);
        }
    }

    private static List<Path> files(Path directory) throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "control.*.{port,proof}")) {
            for (Path file : files) {
                found.add(file);
            }
        } catch (DirectoryIteratorException unreadable) {
            throw unreadable.getCause();
        }
        return found;
    }
}
