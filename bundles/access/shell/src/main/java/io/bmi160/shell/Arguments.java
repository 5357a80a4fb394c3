package io.bmi160.shell;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Parameter;
import io.bmi160.api.command.Parameter.Kind;
import io.bmi160.support.config.ConfigValues;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/**
 * A command's words, checked against its spec. The parsing libraries that take a spec at run time are larger than this
 * whole bundle.
 */
final class Arguments {
    static final String JSON = "--json";
    static final String SENSOR = "--sensor";
    static final String HELP = "--help";
    static final String SECONDS = "--seconds";

    private static final double MOST_SECONDS = 1e9;
    private static final Pattern OPTION = Pattern.compile("-[^\\d.].*", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    private final CommandSpec spec;
    private final Map<String, Kind> declared = new HashMap<>();
    private final Map<String, String> given = new HashMap<>();
    private final List<String> repeated = new ArrayList<>();
    private final double seconds;

    /** Takes the words without the command's name. */
    Arguments(CommandSpec spec, List<String> words) throws CommandException {
        this.spec = spec;
        declared.put(JSON, Kind.FLAG);
        declared.put(HELP, Kind.FLAG);
        declared.put(SENSOR, Kind.OPTION);
        spec.parameters().forEach(parameter -> declared.put(parameter.name(), parameter.kind()));

        Deque<String> rest = new ArrayDeque<>(words);
        Deque<String> positional = new ArrayDeque<>();
        while (!rest.isEmpty()) {
            String word = rest.remove();
            if (word.equals("--")) {
                positional.addAll(rest);
                rest.clear();
            } else if (OPTION.matcher(word).matches()) {
                takeOption(word.equals("-h") ? HELP : word, rest);
            } else {
                positional.add(word);
            }
        }
        if (!given.containsKey(HELP)) {
            takeArguments(positional);
        }
        seconds = given.containsKey(SECONDS)
                ? number(SECONDS, 0.001, MOST_SECONDS).getAsDouble()
                : Double.POSITIVE_INFINITY;
    }

    Optional<String> text(String name) {
        if (!declared.containsKey(name)) {
            throw new IllegalArgumentException(spec.name() + " has not declared " + name);
        }
        return Optional.ofNullable(given.get(name));
    }

    List<String> texts(String name) {
        return declared.get(name) == Kind.REPEATED_ARGUMENT
                ? Collections.unmodifiableList(repeated)
                : text(name).map(Collections::singletonList).orElse(Collections.emptyList());
    }

    /** Returns what the command does with these words. */
    Effect effect() {
        return has(HELP)
                ? Effect.LOOKS
                : spec.parameters().stream()
                        .filter(parameter -> has(parameter.name()))
                        .map(Parameter::effect)
                        .reduce(spec.effect(), BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    boolean has(String name) {
        return text(name).isPresent();
    }

    double seconds() {
        return seconds;
    }

    OptionalDouble number(String name, double min, double max) throws CommandException {
        Optional<String> text = text(name).map(String::trim);
        if (!text.isPresent()) {
            return OptionalDouble.empty();
        }
        double value = NUMBER.matcher(text.get()).matches() ? Double.parseDouble(text.get()) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw wrongUsage(
                    name + " takes a number from " + plain(min) + " to " + plain(max) + ", not '" + text.get() + "'.");
        }
        return OptionalDouble.of(value);
    }

    private void takeOption(String word, Deque<String> rest) throws CommandException {
        int equals = word.indexOf('=');
        String name = equals < 0 ? word : word.substring(0, equals);
        Kind kind = declared.get(name);
        if (kind == null) {
            throw misuse(spec.name() + " has no option " + name + ".");
        }
        if (kind == Kind.FLAG) {
            if (equals >= 0) {
                throw misuse(name + " takes no value.");
            }
            given.put(name, "");
            return;
        }
        boolean valueFollows = equals < 0 && !rest.isEmpty() && !rest.element().startsWith("--");
        String value = valueFollows ? rest.remove() : equals < 0 ? "" : word.substring(equals + 1);
        if (value.isEmpty()) {
            throw misuse(name + " needs a value.");
        }
        if (given.put(name, value) != null) {
            throw misuse(name + " is given twice.");
        }
    }

    private void takeArguments(Deque<String> positional) throws CommandException {
        for (Parameter parameter : spec.parameters()) {
            if (parameter.kind() == Kind.REPEATED_ARGUMENT) {
                if (positional.isEmpty()) {
                    throw misuse(spec.name() + " needs " + parameter.name() + ".");
                }
                given.put(parameter.name(), positional.element());
                repeated.addAll(positional);
                positional.clear();
            } else if (parameter.kind() == Kind.ARGUMENT || parameter.kind() == Kind.OPTIONAL_ARGUMENT) {
                String value = positional.poll();
                if (value != null && !value.isEmpty()) {
                    given.put(parameter.name(), value);
                } else if (parameter.kind() == Kind.ARGUMENT) {
                    throw misuse(spec.name() + " needs " + parameter.name() + ".");
                }
            }
        }
        if (!positional.isEmpty()) {
            throw misuse(spec.name() + " has no use for '" + positional.element() + "'.");
        }
    }

    private CommandException misuse(String mistake) {
        return wrongUsage(mistake + " Usage: " + HelpCommand.usage(spec));
    }

    private static String plain(double limit) {
        return Double.isFinite(limit) ? ConfigValues.format(limit) : String.valueOf(limit);
    }
}
