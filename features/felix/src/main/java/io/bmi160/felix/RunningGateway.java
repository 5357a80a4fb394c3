package io.bmi160.felix;

import io.bmi160.api.command.CommandException;
import io.bmi160.control.client.GatewayConnection;
import io.bmi160.control.client.GatewayFinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** Hands a command to the gateway that holds the state directory, if there is one. It needs no framework. */
final class RunningGateway {
    /** A gateway on a small board takes a while to start. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Options options;
    private final StandardConsole console;
    private final Shutdown shutdown;

    RunningGateway(Options options, StandardConsole console, Shutdown shutdown) {
        this.options = options;
        this.console = console;
        this.shutdown = shutdown;
    }

    /** Returns the command's exit status, or nothing if it is to run by itself. */
    OptionalInt tryCommand() throws CommandException, IOException, InterruptedException {
        if (options.isGateway() || options.isTrial() || options.via().isPresent()) {
            return OptionalInt.empty();
        }
        Path state = options.stateFolder(System.getenv()).toAbsolutePath();
        // A user whose home is closed to it has no gateway there.
        if (!options.namesStateFolder() && !Files.exists(state)) {
            return OptionalInt.empty();
        }
        return shutdown.interruptibly(() -> {
            Optional<GatewayConnection> found = connect(state);
            if (!found.isPresent()) {
                return OptionalInt.empty();
            }
            try (GatewayConnection gateway = found.get()) {
                return OptionalInt.of(run(gateway, state));
            }
        });
    }

    /** For a command that runs by itself. A gateway on a read-only disk holds no lock. */
    void warnIfUndetectable() throws CommandException {
        Path state = options.stateFolder(System.getenv());
        if (!options.isGateway() && !options.isTrial() && Files.exists(state) && !Files.isWritable(state)) {
            console.writeNotes("No gateway can be reached through " + state
                    + ", which is not writable, so the command runs by itself.\n");
        }
    }

    private Optional<GatewayConnection> connect(Path state) throws CommandException, InterruptedException {
        try {
            return new GatewayFinder(state)
                    .connect(options.wantsHelp() ? Duration.ZERO : PATIENCE, console::writeNotes);
        } catch (CommandException unreachable) {
            if (options.wantsHelp()) {
                return Optional.empty();
            }
            throw unreachable;
        }
    }

    private int run(GatewayConnection gateway, Path state) throws CommandException, IOException, InterruptedException {
        String name =
                "the gateway in " + state + (gateway.processId.isEmpty() ? "" : " (process " + gateway.processId + ")");
        Optional<Path> named = options.namedConfigFolder();
        if (named.isPresent() && !options.wantsHelp() && !isSameFolder(named.get(), gateway.configFolder)) {
            throw CommandException.wrongUsage(
                    "--config names " + named.get() + ", but " + name + " runs "
                            + (gateway.configFolder.isEmpty() ? "without such a folder" : "on " + gateway.configFolder)
                            + ". Leave out --config to ask that gateway, or name another directory with --state to run without it.");
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        console.writeNotes("Answered by " + name
                + (gateway.configFolder.isEmpty() ? "" : ", which runs on " + gateway.configFolder) + ".\n");
        if (options.wantsOverview()) {
            console.print(Options.USAGE);
        }
        return gateway.run(options.command(), console);
    }

    private static boolean isSameFolder(Path named, String gateways) {
        try {
            return !gateways.isEmpty() && Files.isSameFile(named.toAbsolutePath(), Paths.get(gateways));
        } catch (IOException | IllegalArgumentException absentOrUnspellable) {
            return false;
        }
    }
}
