package io.bmi160.control.client;

import io.bmi160.api.command.CommandException;
import io.bmi160.control.wire.Endpoint;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Finds the gateway of a state directory. Its lock says whether there is one, since an endpoint outlasts a kill. */
public final class GatewayFinder {
    private static final long POLL_MILLIS = 50;
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final int BUSY_TRIES = 50;
    private static final long BUSY_PAUSE_MILLIS = 100;

    private final Path directory;
    private String lastFailure = "";

    /** Touches nothing yet. */
    public GatewayFinder(Path directory) {
        this.directory = directory;
    }

    /**
     * Returns nothing only if no gateway holds the directory.
     *
     * @param patience how long to wait for a gateway that is starting
     * @param notes hears of a longer wait
     * @throws CommandException if a gateway holds the directory and cannot be reached, or if that cannot be told
     */
    public Optional<GatewayConnection> connect(Duration patience, Consumer<String> notes)
            throws CommandException, InterruptedException {
        Optional<StateWriter> gateway = gateway();
        if (!gateway.isPresent()) {
            return Optional.empty();
        }
        if (!Files.isWritable(directory)) {
            throw notAllowed(directory, "it is not writable");
        }
        long startNanos = System.nanoTime();
        boolean hasSaidSo = false;
        for (; gateway.isPresent(); gateway = gateway()) {
            List<Integer> ports = ports();
            Optional<GatewayConnection> connection = connectToAny(ports);
            if (connection.isPresent()) {
                return connection;
            }
            long waitedNanos = System.nanoTime() - startNanos;
            if (gateway.get() == StateWriter.CONTAINER || waitedNanos >= patience.toNanos()) {
                throw unreachable(gateway.get(), ports);
            }
            if (!hasSaidSo && waitedNanos > QUIET_NANOS) {
                notes.accept("Waiting for the gateway in " + directory + ", which may be starting or stopping.\n");
                hasSaidSo = true;
            }
            Thread.sleep(POLL_MILLIS);
        }
        throw CommandException.failed("The gateway in " + directory + " has just stopped. Start it again, or repeat"
                + " the command to run it without a gateway.");
    }

    static CommandException notAllowed(Path directory, String cause) {
        return CommandException.failed("Only users who may write to the state directory " + directory
                + " can run commands in its gateway: " + cause + ". " + cure(directory)
                + " To run without that gateway, name another directory with --state.");
    }

    private static String cure(Path directory) {
        try {
            if (Files.getFileStore(directory).isReadOnly() || Files.isWritable(directory)) {
                return "Check whether the disk is read-only or full.";
            }
            PosixFileAttributes rights = Files.readAttributes(directory, PosixFileAttributes.class);
            if (rights.permissions().contains(PosixFilePermission.GROUP_WRITE)) {
                return "Use sudo, or join the group with sudo usermod -aG "
                        + rights.group().getName() + " $USER and log in again.";
            }
        } catch (IOException | UnsupportedOperationException unknown) {
            // The usual cure will do.
        }
        return "Use sudo.";
    }

    private Optional<StateWriter> gateway() throws CommandException {
        try {
            return StateWriter.gatewayIn(directory);
        } catch (IOException unknown) {
            throw notAllowed(directory, Disk.cause(unknown));
        }
    }

    private List<Integer> ports() throws CommandException {
        try {
            return Endpoint.ports(directory);
        } catch (IOException unreadable) {
            throw notAllowed(directory, Disk.cause(unreadable));
        }
    }

    private Optional<GatewayConnection> connectToAny(List<Integer> ports)
            throws CommandException, InterruptedException {
        for (int port : ports) {
            try {
                return Optional.of(openWhenFree(port));
            } catch (IOException failure) {
                lastFailure = "127.0.0.1:" + port + ": " + Disk.cause(failure);
            }
        }
        return Optional.empty();
    }

    /** Most commands are brief, so a script may start more of them at once than the gateway runs. */
    private GatewayConnection openWhenFree(int port) throws IOException, CommandException, InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return GatewayConnection.open(directory, port);
            } catch (BusyException busy) {
                if (tries == BUSY_TRIES) {
                    throw CommandException.failed(
                            "The gateway in " + directory + " cannot run the command. " + busy.getMessage());
                }
                Thread.sleep(BUSY_PAUSE_MILLIS);
            }
        }
    }

    private CommandException unreachable(StateWriter gateway, List<Integer> ports) {
        return CommandException.failed("A gateway holds the state directory " + directory + ", but "
                + (ports.isEmpty() ? "takes no commands" : "does not answer (" + lastFailure + ")")
                + (gateway == StateWriter.CONTAINER
                        ? ". In Kura or Karaf, add a configuration for io.bmi160.control"
                        : ". See its log")
                + ". To run without that gateway, name another directory with --state.");
    }
}
