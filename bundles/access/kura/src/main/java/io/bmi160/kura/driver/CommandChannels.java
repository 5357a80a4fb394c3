package io.bmi160.kura.driver;

import io.bmi160.kit.command.AllowedCommands;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The channels that the driver's {@code allowed.commands} opens. Immutable. */
final class CommandChannels {
    /** The channel that takes a whole line. */
    static final String ANY = "command";

    static final String PREFIX = ANY + ".";
    static final CommandChannels NONE = new CommandChannels("");

    final AllowedCommands allowed;

    /** The words of each line without a star, by the name of its own channel. */
    final Map<String, List<String>> lines = new LinkedHashMap<>();

    CommandChannels(String list) {
        allowed = new AllowedCommands(list);
        for (List<String> words : allowed.lines()) {
            String line = String.join(" ", words);
            List<String> earlier =
                    line.contains("*") ? null : lines.put(PREFIX + line.replaceAll("[^a-z0-9]+", "."), words);
            if (earlier != null) {
                throw new IllegalArgumentException(
                        "'" + line + "' and '" + String.join(" ", earlier) + "' would have one name; keep one");
            }
        }
    }

    static boolean isCommand(String reading) {
        return reading.equals(ANY) || reading.startsWith(PREFIX);
    }

    Set<String> names() {
        Set<String> names = new TreeSet<>(lines.keySet());
        if (!allowed.lines().isEmpty()) {
            names.add(ANY);
        }
        return names;
    }

    @Override
    public String toString() {
        return allowed.toString();
    }
}
