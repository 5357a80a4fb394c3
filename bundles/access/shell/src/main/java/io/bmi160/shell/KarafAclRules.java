package io.bmi160.shell;

import static java.util.stream.Collectors.joining;

import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Parameter;
import io.bmi160.api.command.Parameter.Kind;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Derives the lines of Karaf's command ACL from the effects that the commands declare. Karaf knows only a command's
 * first word. It takes the roles of all keys {@code word[/regex/]} that match the other words, written as
 * {@code [a, b]}; failing that those of {@code word}; and failing that those of {@code *}.
 */
final class KarafAclRules {
    private static final String ANY_COMMAND = "*";

    private final Map<String, String> rolesByKey = new LinkedHashMap<>();
    /** The keys that hold the stronger of two commands with the same first word back from the other's roles. */
    private final Set<String> restrictions = new HashSet<>();
    /** The keys of two-word commands, which need a line only until the command of their first word is there. */
    private final Set<String> twoWordKeys = new HashSet<>();

    KarafAclRules(List<CommandSpec> commands) {
        rolesByKey.put(ANY_COMMAND, roles(Effect.CHANGES));
        restrictions.add(ANY_COMMAND);
        commands.forEach(command -> add(command, commands));
    }

    /** Returns the lines to add. A command for which the owner has written a line gets none that could override it. */
    Map<String, String> missingFrom(Collection<String> keys) {
        Map<String, String> missing = new LinkedHashMap<>(rolesByKey);
        missing.keySet().removeAll(keys);
        for (String key : keys) {
            if (!rolesByKey.containsKey(key) && !twoWordKeys.contains(key)) {
                missing.keySet().removeIf(ours -> word(ours).equals(word(key)) && !restrictions.contains(ours));
            }
        }
        return missing;
    }

    /** Returns whether these keys leave a command open that a missing line would restrict. */
    boolean areTooLax(Collection<String> keys) {
        return restrictions.stream()
                .anyMatch(key -> !keys.contains(key) && (key.equals(ANY_COMMAND) || keys.contains(word(key))));
    }

    private void add(CommandSpec command, List<CommandSpec> commands) {
        String[] words = command.name().split(" ", -1);
        NavigableSet<Effect> effects = effects(command);
        Effect inherited = Effect.CHANGES;
        for (CommandSpec parent : commands) {
            if (words.length > 1 && parent.name().equals(words[0])) {
                inherited = effects(parent).last();
                // To Karaf, a second word looks the same as the start of the parent's argument.
                if (inherited.compareTo(effects.first()) > 0 && takesArguments(parent)) {
                    effects.add(inherited);
                    effects.headSet(inherited).clear();
                }
            }
        }

        // Leaves out a leading word, which may be that of a command that comes later.
        String otherWords = words.length > 1 ? "." + words[1] + "(,.*|.)" : ".[^a-z].*";
        Effect strongest = effects.last();
        for (Effect effect : effects.headSet(strongest)) {
            rolesByKey.put(words[0] + "[/(?s)" + onlyOptionsUpTo(effect, command) + otherWords + "/]", roles(effect));
        }
        String key = words[0];
        if (words.length > 1) {
            key += "[/(?s)" + otherWords + "/]";
            twoWordKeys.add(key);
        }
        if (strongest != inherited) {
            rolesByKey.put(key, roles(strongest));
            if (strongest.compareTo(inherited) > 0) {
                restrictions.add(key);
            }
        }
    }

    /** Returns the effects that the command's forms have. */
    private static NavigableSet<Effect> effects(CommandSpec command) {
        NavigableSet<Effect> effects = new TreeSet<>();
        effects.add(command.effect());
        command.parameters().forEach(parameter -> effects.add(parameter.effect()));
        effects.headSet(command.effect()).clear();
        return effects;
    }

    private static boolean takesArguments(CommandSpec command) {
        return command.parameters().stream().anyMatch(parameter -> !isOption(parameter));
    }

    private static boolean isOption(Parameter parameter) {
        return parameter.kind() == Kind.OPTION || parameter.kind() == Kind.FLAG;
    }

    /** Lists what is allowed, since the line outlives this release and a later one may add an option. */
    private static String onlyOptionsUpTo(Effect effect, CommandSpec command) {
        Stream<String> own = command.parameters().stream()
                .filter(parameter -> isOption(parameter) && parameter.effect().compareTo(effect) <= 0)
                .map(Parameter::name);
        return Stream.concat(Stream.of(Arguments.JSON, Arguments.HELP, Arguments.SENSOR), own)
                .map(name -> name.substring("--".length()))
                .collect(joining("|", "(?!.*--(?!(", ")[^a-z0-9-]))"));
    }

    private static String roles(Effect effect) {
        return effect == Effect.LOOKS ? "viewer, manager, admin" : effect == Effect.PAUSES ? "manager, admin" : "admin";
    }

    private static String word(String key) {
        return key.split("\\[", 2)[0].trim();
    }
}
