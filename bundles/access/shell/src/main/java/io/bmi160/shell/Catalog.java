package io.bmi160.shell;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The commands by name. Of two with the same name the earlier one counts, until it leaves. */
final class Catalog {
    private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);

    private final List<Command> commands = new CopyOnWriteArrayList<>(
            Arrays.asList(new HelpCommand(this), new RecordCommand(), new StatusCommand(), new WatchCommand()));

    void add(Command command) {
        String name = command.spec().name();
        if (byName().containsKey(name)) {
            LOG.warn(
                    "{} is hidden: another command is called '{}'.",
                    command.getClass().getName(),
                    name);
        }
        commands.add(command);
    }

    void remove(Command command) {
        commands.remove(command);
    }

    List<CommandSpec> specs() {
        return byName().values().stream().map(Command::spec).collect(Collectors.toList());
    }

    /** Finds the command with the longest name that the words begin with, and takes that name off them. */
    Command take(List<String> words) throws CommandException {
        Map<String, Command> named = byName();
        for (int length = Math.min(2, words.size()); length > 0; length--) {
            Command command = named.get(String.join(" ", words.subList(0, length)));
            if (command != null) {
                words.subList(0, length).clear();
                return command;
            }
        }
        String mistake = words.isEmpty()
                ? "Name a command."
                : words.get(0).startsWith("-")
                        ? "'" + words.get(0) + "' is not an option that may come before a command."
                        : "'" + words.get(0) + "' is not a command.";
        throw CommandException.wrongUsage(mistake + " The commands are: " + String.join(", ", named.keySet()) + ".");
    }

    private Map<String, Command> byName() {
        Map<String, Command> named = new TreeMap<>();
        commands.forEach(command -> named.putIfAbsent(command.spec().name(), command));
        return named;
    }
}
