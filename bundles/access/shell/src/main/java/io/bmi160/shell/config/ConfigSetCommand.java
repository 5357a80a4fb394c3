package io.bmi160.shell.config;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.launch.ConfigurationFolder;
import io.bmi160.api.launch.StateLock;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes keys. It starts with its bundle, to undo a change that a crash has left unconfirmed before any part gets it. */
@Component(service = Command.class, immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ConfigSetCommand implements Command {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigSetCommand.class);
    private static final String ASSIGNMENTS = "PART.KEY=VALUE";
    private static final CommandSpec SPEC = CommandSpec.of("config set", "Change keys for good, all or none")
            .withRepeatedArgument(ASSIGNMENTS, "such as vibration.hold.s=30; an empty value means the default")
            .withOption(Inventory.NAME_OPTION, "NAME", "which configuration, where the sensor does not tell")
            .withRemoteUse();
    /** Long enough for another process that runs this command. */
    private static final int LOCK_TRIES = 50;

    private static final long LOCK_RETRY_MILLIS = 100;

    private final Lock oneAtATime = new ReentrantLock(true);
    private final Container container;
    private final StateLock stateLock;
    private final ConfigurationAdmin admin;
    private final Journal journal;
    private final boolean isGateway;

    /** Called by Declarative Services. */
    @Activate
    public ConfigSetCommand(
            BundleContext context, @Reference StateLock stateLock, @Reference ConfigurationAdmin admin) {
        this.stateLock = stateLock;
        this.admin = admin;
        container = new Container(context);
        journal = new Journal(StateDirectory.of(context));
        isGateway = context.getProperty(ConfiguredPart.SINGLE_COMMAND) == null;
        try {
            if (journal.isPending() && isStateFree()) {
                undoUnconfirmed();
            }
        } catch (IOException failure) {
            LOG.warn("{}", failure.getMessage());
        }
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        oneAtATime.lockInterruptibly();
        try {
            // It waits until the runnable jar has started.
            container.folder();
            // A refusal takes no lock, and so is the same beside another process.
            List<Edit> edits = plan(invocation);
            if (takeOverFromOthers(edits)) {
                edits = plan(invocation);
            }
            return perform(edits, invocation);
        } finally {
            oneAtATime.unlock();
        }
    }

    private List<Edit> plan(Invocation invocation) throws CommandException, IOException, InterruptedException {
        boolean isRemote = invocation.door().isPresent();
        Optional<String> name = invocation.text(Inventory.NAME_OPTION);
        Inventory inventory = new Inventory(container);
        try {
            Map<String, Map<String, String>> byPart =
                    Assignments.parse(invocation.texts(ASSIGNMENTS), inventory.partNames());
            if (isRemote) {
                Validation.refuseDoors(byPart);
            }
            Optional<String> sensor = inventory.checkedSensor(invocation.text(Inventory.SENSOR_OPTION));
            boolean changesStreams = byPart.getOrDefault(Container.DRIVER, Collections.emptyMap()).keySet().stream()
                    .anyMatch(key -> key.matches("sensor|(accel|gyro)\\..*"));
            List<Edit> edits = new ArrayList<>();
            for (Map.Entry<String, Map<String, String>> part : byPart.entrySet()) {
                Change change = new Change(part.getKey(), part.getValue(), inventory, sensor, name);
                if (isRemote) {
                    Validation.checkRemote(change);
                }
                Validation.check(change, inventory, !changesStreams);
                edits.add(Edit.of(change, name, container, admin));
            }
            return edits;
        } catch (CommandException refused) {
            String message = refused.getMessage() + " Nothing has changed.";
            throw refused.exitStatus() == WRONG_USAGE
                    ? CommandException.wrongUsage(message)
                    : CommandException.failed(message);
        }
    }

    /** Becomes the one writer, and returns whether the configurations may have changed on the way. */
    private boolean takeOverFromOthers(List<Edit> edits) throws IOException, InterruptedException {
        for (int tries = 0; tries < LOCK_TRIES && !isStateFree(); tries++) {
            Thread.sleep(LOCK_RETRY_MILLIS);
        }
        stateLock.acquire();
        List<Path> files = journal.isPending() ? undoUnconfirmed() : new ArrayList<>();
        if (isGateway && files.isEmpty()) {
            return false;
        }
        // Another command may have written them since this process read them.
        edits.stream().filter(FileEdit.class::isInstance).forEach(edit -> files.add(((FileEdit) edit).file));
        Optional<ConfigurationFolder> folder = container.service(ConfigurationFolder.class);
        if (folder.isPresent()) {
            folder.get().reload(files);
        }
        container.awaitDelivery();
        return true;
    }

    private int perform(List<Edit> edits, Invocation invocation) throws CommandException, InterruptedException {
        List<Outcome> outcomes =
                edits.stream().map(edit -> new Outcome(edit, container)).collect(Collectors.toList());
        List<Edit> needed = edits.stream().filter(edit -> !isInPlace(edit)).collect(Collectors.toList());
        Optional<String> problem = Optional.empty();
        if (!needed.isEmpty()) {
            Transaction transaction = new Transaction(
                    container, journal, needed, invocation.door().isPresent());
            try {
                problem = transaction.run();
            } finally {
                if (transaction.isUndone() && invocation.door().isPresent()) {
                    outcomes.forEach(outcome -> outcome.print(invocation, Optional.empty(), true));
                }
            }
        }
        for (Outcome outcome : outcomes) {
            outcome.print(invocation, problem, false);
        }
        return DONE;
    }

    /** A fleet's tool repeats what is already so, which need not wear the flash or take a snapshot. */
    private static boolean isInPlace(Edit edit) {
        return !edit.mayDifferFromPart()
                && edit.change
                        .instance
                        .filter(found -> !found.service.configurationError().isPresent())
                        .filter(found -> edit.change.hasArrived(found, edit.expected()))
                        .isPresent();
    }

    private List<Path> undoUnconfirmed() throws IOException {
        try {
            if (!isGateway && !journal.isOwnUsers()) {
                throw new IOException("it is another user's, whose gateway will do that when it starts.");
            }
            return journal.undo(admin);
        } catch (IOException failure) {
            throw new IOException(
                    "Cannot undo the unconfirmed change in " + journal.file() + ": " + failure.getMessage()
                            + " To keep the change instead, delete that file.",
                    failure);
        }
    }

    private boolean isStateFree() {
        try {
            stateLock.acquire();
            return true;
        } catch (IOException heldByAnother) {
            return false;
        }
    }
}
