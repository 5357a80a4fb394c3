package io.bmi160.api.command;

/** One argument or option of a {@link CommandSpec}. Immutable. */
public final class Parameter {
    /** How a parameter is typed. */
    public enum Kind {
        /** A word that must be there, such as {@code FILE}. */
        ARGUMENT,

        /** A word that may be left out. */
        OPTIONAL_ARGUMENT,

        /** A name and a value, such as {@code --write DIR}. */
        OPTION,

        /** A name alone, such as {@code --force}. */
        FLAG,
        /** The remaining words, of which there must be one, such as {@code KEY=VALUE...}. */
        REPEATED_ARGUMENT
    }

    private final Kind kind;
    private final String name;
    private final String usage;
    private final String summary;
    private final Effect effect;

    Parameter(Kind kind, String name, String usage, String summary, Effect effect) {
        this.kind = kind;
        this.name = name;
        this.usage = usage;
        this.summary = summary;
        this.effect = effect;
    }

    /** Returns how the parameter is typed. */
    public Kind kind() {
        return kind;
    }

    /** Returns the name that {@link Invocation} knows it by, such as {@code FILE} or {@code --write}. */
    public String name() {
        return name;
    }

    /** Returns what help shows, such as {@code FILE} or {@code --write DIR}. */
    public String usage() {
        return usage;
    }

    /** Returns what the parameter does, in a few words. */
    public String summary() {
        return summary;
    }

    /** Returns what the command does at least when it is given this. Its own {@link CommandSpec#effect()} may be stronger. */
    public Effect effect() {
        return effect;
    }
}
