package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.launch.ConfigurationFolder;
import io.bmi160.api.launch.ConfigurationQueue;
import io.bmi160.api.launch.LaunchProperties;
import io.bmi160.api.launch.LocalControl;
import io.bmi160.api.launch.RemoteClient;
import io.bmi160.api.launch.StateLock;
import io.bmi160.control.wire.Endpoint;
import io.bmi160.support.state.StateWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.osgi.service.cm.ConfigurationAdmin;

/** One run: start the framework, configure the parts, run the command, stop. */
final class Launcher {
    private final Options options;
    private final StandardConsole console;
    private final Shutdown shutdown;
    private final RunningGateway gateway;

    Launcher(Options options, StandardConsole console, Shutdown shutdown) {
        this.options = options;
        this.console = console;
        this.shutdown = shutdown;
        gateway = new RunningGateway(options, console, shutdown);
    }

    int run() throws CommandException, IOException {
        if (options.wantsVersion()) {
            console.print("bmi160 " + Launcher.class.getPackage().getImplementationVersion() + "\n");
            return Command.DONE;
        }
        if (options.isUnattended()) {
            console.makeResultsOptional();
        }
        try {
            OptionalInt answered = gateway.tryCommand();
            if (answered.isPresent()) {
                return answered.getAsInt();
            }
            try (OwnJar jar = OwnJar.running();
                    EmbeddedFelix felix = new EmbeddedFelix(jar.sharedPackages(), frameworkProperties())) {
                return startAndRun(felix, jar);
            }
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
        } else if (holdState()) {
            properties.put(LaunchProperties.HOLDS_STATE, "true");
        }
        properties.put(
                LaunchProperties.CONFIG_FOLDER,
                options.configFolder()
                        .map(folder -> folder.toAbsolutePath().toString())
                        .orElse(""));
        return properties;
    }

    /** From before the framework starts until the process ends, so that no command meanwhile takes itself for alone. */
    private boolean holdState() throws CommandException {
        Path state = options.stateFolder(System.getenv());
        boolean isHeld = false;
        try {
            isHeld = StateWriter.JAR_GATEWAY.tryLock(state).isPresent();
            if (isHeld) {
                Endpoint.removeLeftovers(state);
            }
        } catch (IOException unwritable) {
            // The bundles try again, and report it.
        }
        return isHeld;
    }

    private int startAndRun(EmbeddedFelix felix, OwnJar jar)
            throws CommandException, IOException, InterruptedException {
        shutdown.stopPartsWith(felix::close);
        try {
            PartCatalog parts = felix.start(jar, options.bundleFolder(), options.isVirtualTime());
            if (options.wantsOverview()) {
                console.print(Options.USAGE);
            }
            if (options.via().isPresent() && !options.wantsOverview()) {
                RemoteClient client = felix.service(RemoteClient.class);
                return shutdown.interruptibly(() -> client.run(options.via().get(), options.command(), console));
            }
            if (options.wantsHelp()) {
                return runCommand(felix);
            }
            // A gateway may have been started at the same time as this command.
            OptionalInt answered = gateway.tryCommand();
            if (answered.isPresent()) {
                return answered.getAsInt();
            }
            gateway.warnIfUndetectable();
            return configureAndRun(felix, jar, parts);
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
        files = options.withoutBystanders(files);

        if (options.isGateway()) {
            felix.service(StateLock.class).acquire();
        }

        Configurations configurations = new Configurations(
                felix.context(), felix.service(ConfigurationAdmin.class), parts, overrides, options.isGateway());
        LiveEdits edits = new LiveEdits(folder, configurations);
        felix.context().registerService(ConfigurationFolder.class, edits, null);
        configurations.apply(files);
        shutdown.interruptibly(() -> {
            if (options.examinesConfiguration()) {
                configurations.awaitParts();
            } else {
                configurations.awaitVerdicts();
            }
            // A part shows before the others have heard of it.
            felix.service(ConfigurationQueue.class).awaitDelivery();
            return Command.DONE;
        });
        // The simulator holds its own bus back, so this one is real, and its samples would pass for the replay.
        if (overrides.addsSimulatorTo(files) && felix.context().getServiceReference(BusConnector.class) != null) {
            throw CommandException.wrongUsage(
                    "--replay and --fast need the simulator, but the --config folder sets up a real bus.");
        }

        LocalControl control = felix.service(LocalControl.class);
        edits.start();
        try {
            if (options.isGateway()) {
                control.open();
            }
            return runCommand(felix);
        } finally {
            control.close();
            edits.stop();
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
