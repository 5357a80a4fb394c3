package io.bmi160.shell;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.RemoteCommand;
import io.bmi160.api.command.RemoteCommandListener;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns words into one run of a command, and whatever ends it into a message and an exit status. */
final class Shell implements CommandRunner {
    private static final Logger LOG = LoggerFactory.getLogger(Shell.class);

    /** Not under this bundle's name, of which the runnable jar shows only warnings. Without a history it is the only record. */
    private static final Logger REMOTE_CHANGES = LoggerFactory.getLogger("io.bmi160.remote");

    final List<RemoteCommandListener> listeners = new CopyOnWriteArrayList<>();

    private final Catalog catalog;
    private final Parts parts;
    private final Duration patience;

    /** {@code patience} is how long a command waits for a sensor that does not run. */
    Shell(Catalog catalog, Parts parts, Duration patience) {
        this.catalog = catalog;
        this.parts = parts;
        this.patience = patience;
    }

    @Override
    public List<CommandSpec> commands() {
        return catalog.specs();
    }

    @Override
    public int run(List<String> words, CommandConsole console) {
        return runAndReport(words, console, Optional.empty(), error -> console.writeNotes("error: " + error + "\n"));
    }

    @Override
    public CommandResult runRemotely(List<String> words) {
        return runRemotely("api", words, progress -> {});
    }

    @Override
    public CommandResult runRemotely(String door, List<String> words, Consumer<String> progress) {
        Optional<Effect> effect = effectIfAny(words);
        RemoteConsole console = new RemoteConsole(progress);
        console.setExitStatus(runAndReport(words, console, Optional.of(door), console::setError));
        announce(new RemoteRecord(door, words, effect, false, console.exitStatus(), console.error()));
        return console;
    }

    @Override
    public Effect remoteEffect(List<String> words) throws CommandException {
        return new CommandLine(catalog, words, true).arguments.effect();
    }

    @Override
    public void reportRefusal(String door, List<String> words, String reason) {
        announce(new RemoteRecord(door, words, effectIfAny(words), true, Command.WRONG_USAGE, Optional.of(reason)));
    }

    private Optional<Effect> effectIfAny(List<String> words) {
        try {
            return Optional.of(remoteEffect(words));
        } catch (CommandException noCommand) {
            return Optional.empty();
        }
    }

    private void announce(RemoteCommand command) {
        if (!command.isRefused() && command.effect().orElse(Effect.LOOKS) != Effect.LOOKS) {
            REMOTE_CHANGES.info("{}", command);
        }
        for (RemoteCommandListener listener : listeners) {
            try {
                listener.onRemoteCommand(command);
            } catch (RuntimeException bug) {
                LOG.error("A listener for remote commands broke down", bug);
            }
        }
    }

    private int runAndReport(
            List<String> words, CommandConsole console, Optional<String> door, Consumer<String> errors) {
        try {
            return execute(words, console, door);
        } catch (CommandException refused) {
            errors.accept(String.valueOf(refused.getMessage()));
            return refused.exitStatus();
        } catch (IOException failure) {
            errors.accept(failure.getMessage() == null ? failure.toString() : failure.getMessage());
        } catch (InterruptedException gaveUp) {
            errors.accept("Interrupted.");
        } catch (RuntimeException bug) {
            LOG.error("A command broke down", bug);
            errors.accept("The command broke down: " + bug);
        }
        return Command.FAILED;
    }

    private int execute(List<String> words, CommandConsole console, Optional<String> door)
            throws CommandException, IOException, InterruptedException {
        CommandLine line = new CommandLine(catalog, words, door.isPresent());
        Catalog.Entry entry = line.entry;
        Arguments arguments = line.arguments;
        Output output = new Output(console, arguments.has(Arguments.JSON));
        Sensors sensors = new Sensors(parts, arguments.text(Arguments.SENSOR), patience);
        int exitStatus = Command.DONE;
        try {
            if (arguments.has(Arguments.HELP)) {
                HelpCommand.describe(entry.spec, output);
            } else {
                exitStatus = entry.command.run(new ShellInvocation(arguments, sensors, output, door));
            }
        } finally {
            output.settle();
        }
        output.throwIfFailed();
        return exitStatus;
    }
}
