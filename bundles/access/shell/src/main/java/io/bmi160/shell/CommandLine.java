package io.bmi160.shell;

import io.bmi160.api.command.CommandException;
import java.util.ArrayList;
import java.util.List;

/** Typed words, as a command and its arguments. */
final class CommandLine {
    final Catalog.Entry entry;
    final Arguments arguments;

    CommandLine(Catalog catalog, List<String> words, boolean remote) throws CommandException {
        int nameIndex = nameIndex(words);
        List<String> rest = new ArrayList<>(words.subList(nameIndex, words.size()));
        entry = catalog.take(rest);
        rest.addAll(0, words.subList(0, nameIndex));
        if (remote && !entry.spec.isRemoteSafe()) {
            throw CommandException.wrongUsage(entry.spec.name() + " runs only from a local console.");
        }
        arguments = new Arguments(entry.spec, rest);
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
