package io.bmi160.shell;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns words into one run of a command, and whatever ends it into a message and an exit status. */
final class Shell implements CommandRunner {
    private static final Logger LOG = LoggerFactory.getLogger(Shell.class);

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
        return runAndReport(words, console, false, error -> console.writeNotes("error: " + error + "\n"));
    }

    @Override
    public CommandResult runRemotely(List<String> words) {
        RemoteConsole console = new RemoteConsole();
        console.setExitStatus(runAndReport(words, console, true, console::setError));
        return console;
    }

    private int runAndReport(List<String> words, CommandConsole console, boolean remote, Consumer<String> errors) {
        try {
            return execute(words, console, remote);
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

    private int execute(List<String> words, CommandConsole console, boolean remote)
            throws CommandException, IOException, InterruptedException {
        int nameIndex = nameIndex(words);
        List<String> rest = new ArrayList<>(words.subList(nameIndex, words.size()));
        Catalog.Entry entry = catalog.take(rest);
        rest.addAll(0, words.subList(0, nameIndex));
        if (remote && !entry.spec.isRemoteSafe()) {
            throw CommandException.wrongUsage(entry.spec.name() + " runs only from a local console.");
        }
        Arguments arguments = new Arguments(entry.spec, rest);
        Output output = new Output(console, remote || arguments.has(Arguments.JSON));
        Sensors sensors = new Sensors(parts, arguments.text(Arguments.SENSOR), patience);
        int exitStatus = Command.DONE;
        try {
            if (arguments.has(Arguments.HELP)) {
                HelpCommand.describe(entry.spec, output);
            } else {
                exitStatus = entry.command.run(new ShellInvocation(arguments, sensors, output, remote));
            }
        } finally {
            output.settle();
        }
        output.throwIfFailed();
        return exitStatus;
    }

    /** The options that every command has may come before its name. */
    private static int nameIndex(List<String> words) {
        int index = 0;
        while (index < words.size()) {
            String word = words.get(index);
            if (word.equals(Arguments.SENSOR)) {
                index += 2;
            } else if (word.equals(Arguments.JSON) || word.startsWith(Arguments.SENSOR + "=")) {
                index++;
            } else {
                break;
            }
        }
        return Math.min(index, words.size());
    }
}
