package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.launch.ConfigurationQueue;
import io.bmi160.api.launch.RemoteClient;
import io.bmi160.api.launch.StateLock;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.cm.ConfigurationAdmin;

/** One run: start the framework, configure the parts, run the command, stop. */
final class Launcher {
    private final Options options;
    private final StandardConsole console;
    private final Shutdown shutdown;

    Launcher(Options options, StandardConsole console, Shutdown shutdown) {
        this.options = options;
        this.console = console;
        this.shutdown = shutdown;
    }

    int run() throws CommandException, IOException {
        if (options.wantsVersion()) {
            console.print("bmi160 " + Launcher.class.getPackage().getImplementationVersion() + "\n");
            return Command.DONE;
        }
        if (options.isUnattended()) {
            console.makeResultsOptional();
        }
        try (OwnJar jar = OwnJar.running();
                EmbeddedFelix felix = new EmbeddedFelix(jar.sharedPackages(), frameworkProperties())) {
            return startAndRun(felix, jar);
        } catch (InterruptedException stoppedWhileStarting) {
            if (options.isGateway()) {
                return Command.DONE;
            }
            throw CommandException.failed("Interrupted.");
        }
    }

    /** What the launcher tells the bundles. */
    private Map<String, String> frameworkProperties() throws CommandException {
        Map<String, String> properties = new HashMap<>();
        properties.put(
                Options.STATE_PROPERTY, options.stateFolder(System.getenv()).toString());
        if (!options.isGateway()) {
            properties.put(ConfiguredPart.SINGLE_COMMAND, "true");
        }
        return properties;
    }

    private int startAndRun(EmbeddedFelix felix, OwnJar jar)
            throws CommandException, IOException, InterruptedException {
        shutdown.stopPartsWith(felix::close);
        try {
            PartCatalog parts = felix.start(jar);
            if (options.wantsOverview()) {
                console.print(Options.USAGE);
            }
            if (options.via().isPresent() && !options.wantsOverview()) {
                RemoteClient client = felix.service(RemoteClient.class);
                return shutdown.interruptibly(() -> client.run(options.via().get(), options.command(), console));
            }
            return options.wantsHelp() ? runCommand(felix) : configureAndRun(felix, jar, parts);
        } finally {
            shutdown.notePartsAreStopping();
        }
    }

    private int configureAndRun(EmbeddedFelix felix, OwnJar jar, PartCatalog parts)
            throws CommandException, IOException, InterruptedException {
        Overrides overrides = options.overrides();
        Optional<ConfigFolder> folder = readFolder(parts.names());
        List<PartSetup> files = folder.isPresent() ? folder.get().setups() : jar.defaultSetups(parts.names());
        overrides.check(files, parts);

        if (options.isGateway()) {
            felix.service(StateLock.class).acquire();
        }

        Configurations configurations = new Configurations(
                felix.context(), felix.service(ConfigurationAdmin.class), parts, overrides, options.isGateway());
        configurations.apply(files);
        shutdown.interruptibly(() -> {
            configurations.awaitVerdicts();
            // A part shows before the others have heard of it.
            felix.service(ConfigurationQueue.class).awaitDelivery();
            return Command.DONE;
        });
        // The simulator holds its own bus back, so this one is real, and its samples would pass for the replay.
        if (overrides.addsSimulatorTo(files) && felix.context().getServiceReference(BusConnector.class) != null) {
            throw CommandException.wrongUsage(
                    "--replay and --fast need the simulator, but the --config folder sets up a real bus.");
        }

        Optional<LiveEdits> edits = folder.map(watched -> new LiveEdits(watched, configurations));
        edits.ifPresent(LiveEdits::start);
        try {
            return runCommand(felix);
        } finally {
            edits.ifPresent(LiveEdits::stop);
        }
    }

    private Optional<ConfigFolder> readFolder(Set<String> parts) throws CommandException {
        try {
            return options.configFolder().isPresent()
                    ? Optional.of(new ConfigFolder(options.configFolder().get(), parts))
                    : Optional.empty();
        } catch (IOException unusable) {
            throw CommandException.wrongUsage(String.valueOf(unusable.getMessage()));
        }
    }

    private int runCommand(EmbeddedFelix felix) throws CommandException, IOException, InterruptedException {
        CommandRunner shell = felix.service(CommandRunner.class);
        return shutdown.interruptibly(() -> shell.run(options.command(), console));
    }
}
