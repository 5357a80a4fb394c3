package io.bmi160.api.command;

import io.bmi160.api.command.Parameter.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * How a command is called. Immutable: each {@code with} method returns a new value, and throws
 * {@link IllegalArgumentException} for a name that is malformed or taken.
 *
 * <pre>{@code
 * CommandSpec.of("probe", "Look for the chip")
 *         .withOptionalArgument("DEVICE", "the bus to search")
 *         .withOption("--write", "DIR", "save the configuration there");
 * }</pre>
 *
 * <p>Every command also takes {@code --json}, {@code --sensor NAME} and {@code --help}.
 */
public final class CommandSpec {
    private static final String WORD = "[a-z][a-z0-9-]*";
    private static final String OPTION_NAME = "--(?!(json|sensor|help)$)" + WORD;
    private static final String ARGUMENT_NAME = "[A-Z][A-Z0-9_]*";

    private final String name;
    private final String summary;
    private final List<Parameter> parameters;
    private final boolean remoteSafe;
    private final Effect effect;

    private CommandSpec(String name, String summary, List<Parameter> parameters, boolean remoteSafe, Effect effect) {
        this.name = name;
        this.summary = summary;
        this.parameters = Collections.unmodifiableList(parameters);
        this.remoteSafe = remoteSafe;
        this.effect = effect;
    }

    /**
     * Returns a command without parameters that only runs locally.
     *
     * @param name one lower-case word, or two with a space between them
     * @param summary what it does, in one short line
     */
    public static CommandSpec of(String name, String summary) {
        return new CommandSpec(
                checked(name, WORD + "( " + WORD + ")?"), summary, new ArrayList<>(), false, Effect.CHANGES);
    }

    /** Adds a word that must be given. Its name is in capitals, such as {@code FILE}. */
    public CommandSpec withArgument(String name, String summary) {
        if (parameters.stream().anyMatch(earlier -> earlier.kind() == Kind.OPTIONAL_ARGUMENT)) {
            throw new IllegalArgumentException(name + " cannot follow an optional argument");
        }
        return with(new Parameter(Kind.ARGUMENT, checked(name, ARGUMENT_NAME), name, summary, Effect.LOOKS));
    }

    /** Adds a word that may be left out. */
    public CommandSpec withOptionalArgument(String name, String summary) {
        return with(new Parameter(Kind.OPTIONAL_ARGUMENT, checked(name, ARGUMENT_NAME), name, summary, Effect.LOOKS));
    }

    /**
     * Adds the remaining words, of which there must be one. {@link Invocation#texts} reads them.
     *
     * @param name in capitals, such as {@code FILE} or {@code PART.KEY=VALUE}
     */
    public CommandSpec withRepeatedArgument(String name, String summary) {
        if (parameters.stream().anyMatch(earlier -> earlier.kind() == Kind.OPTIONAL_ARGUMENT)) {
            throw new IllegalArgumentException(name + " cannot follow an optional argument");
        }
        return with(new Parameter(
                Kind.REPEATED_ARGUMENT, checked(name, "[A-Z][A-Z0-9_.=]*"), name + "...", summary, Effect.LOOKS));
    }

    /** Adds an option with a value. Its name includes the dashes, such as {@code --write}. */
    public CommandSpec withOption(String name, String valueName, String summary) {
        return with(
                new Parameter(Kind.OPTION, checked(name, OPTION_NAME), name + " " + valueName, summary, Effect.LOOKS));
    }

    /** Adds an option without a value. Its name includes the dashes, such as {@code --force}. */
    public CommandSpec withFlag(String name, String summary) {
        return withFlag(name, summary, Effect.LOOKS);
    }

    /** Adds a flag that makes the command do more than it does without. */
    public CommandSpec withFlag(String name, String summary, Effect effect) {
        return with(new Parameter(Kind.FLAG, checked(name, OPTION_NAME), name, summary, effect));
    }

    /** Says what the command does, unless a flag says more. One that does not say so is taken to change something. */
    public CommandSpec withEffect(Effect effect) {
        return new CommandSpec(name, summary, parameters, remoteSafe, effect);
    }

    /** Adds the option {@code --seconds N}, which {@link Invocation#seconds()} reads. */
    public CommandSpec withSeconds() {
        return withOption("--seconds", "N", "stop after N seconds of samples");
    }

    /** Says that, with any parameters, the command touches no file of the caller's choice and does no lasting harm.
     * A way in runs it only if the gateway's owner has allowed that too. */
    public CommandSpec withRemoteUse() {
        return new CommandSpec(name, summary, parameters, true, effect);
    }

    /** Returns the command's name. */
    public String name() {
        return name;
    }

    /** Returns what the command does. */
    public String summary() {
        return summary;
    }

    /** Returns the arguments and options, in the order in which they were added. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns what the command does without its flags. */
    public Effect effect() {
        return effect;
    }

    /** Returns whether {@link CommandRunner#runRemotely} may run the command. */
    public boolean isRemoteSafe() {
        return remoteSafe;
    }

    private CommandSpec with(Parameter added) {
        if (parameters.stream().anyMatch(earlier -> earlier.name().equals(added.name()))) {
            throw new IllegalArgumentException(name + " has " + added.name() + " already");
        }
        if (added.kind() != Kind.OPTION
                && added.kind() != Kind.FLAG
                && parameters.stream().anyMatch(earlier -> earlier.kind() == Kind.REPEATED_ARGUMENT)) {
            throw new IllegalArgumentException(added.name() + " cannot follow a repeated argument");
        }
        List<Parameter> all = new ArrayList<>(parameters);
        all.add(added);
        return new CommandSpec(name, summary, all, remoteSafe, effect);
    }

    private static String checked(String name, String pattern) {
        if (!name.matches(pattern)) {
            throw new IllegalArgumentException("The name '" + name + "' does not match " + pattern);
        }
        return name;
    }
}
