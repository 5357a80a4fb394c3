package io.bmi160.shell;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The commands by name. Of two with the same name the earlier one counts, until it leaves. */
final class Catalog {
    private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);

    private final List<Entry> entries = new CopyOnWriteArrayList<>();

    /** A command is asked for its spec only once, so that one which fails later does not take the others down. */
    static final class Entry {
        final Command command;
        final CommandSpec spec;

        private Entry(Command command) {
            this.command = command;
            spec = command.spec();
        }
    }

    Catalog() {
        Stream.of(new HelpCommand(this), new RecordCommand(), new StatusCommand(), new WatchCommand())
                .forEach(this::add);
    }

    void add(Command command) {
        Entry added = new Entry(command);
        String name = added.spec.name();
        if (byName().containsKey(name)) {
            LOG.warn(
                    "{} is hidden: another command is called '{}'.",
                    command.getClass().getName(),
                    name);
        }
        entries.add(added);
    }

    void remove(Command command) {
        entries.removeIf(entry -> entry.command.equals(command));
    }

    List<CommandSpec> specs() {
        return byName().values().stream().map(entry -> entry.spec).collect(Collectors.toList());
    }

    /** Finds the command with the longest name that the words begin with, and takes that name off them. */
    Entry take(List<String> words) throws CommandException {
        Map<String, Entry> named = byName();
        for (int length = Math.min(2, words.size()); length > 0; length--) {
            Entry entry = named.get(String.join(" ", words.subList(0, length)));
            if (entry != null) {
                words.subList(0, length).clear();
                return entry;
            }
        }
        String mistake = words.isEmpty()
                ? "Name a command."
                : words.get(0).startsWith("-")
                        ? "'" + words.get(0) + "' is not an option that may come before a command."
                        : "'" + words.get(0) + "' is not a command.";
        throw CommandException.wrongUsage(mistake + " The commands are: " + String.join(", ", named.keySet()) + ".");
    }

    private Map<String, Entry> byName() {
        Map<String, Entry> named = new TreeMap<>();
        entries.forEach(entry -> named.putIfAbsent(entry.spec.name(), entry));
        return named;
    }
}
