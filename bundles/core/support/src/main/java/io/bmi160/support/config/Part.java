package io.bmi160.support.config;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * One kind of part: its factory PID and its keys. Keep it in a static field {@code PART} of a class whose name ends in
 * {@code Settings}, where the build finds it and writes its metatype. Immutable.
 *
 * @param <S> the part's settings
 */
public final class Part<S> {
    /** The folder of a bundle in which a file named for each PID holds the class and field of its part. */
    public static final String INDEX_FOLDER = "OSGI-INF/parts";

    private static final String PID_PREFIX = "io.bmi160.";

    /** The factory PID. */
    public final String pid;

    /** Makes the settings. It asks for each key once, whatever the other values are. */
    public final Function<ConfigValues, S> parser;

    final String title;
    final String description;

    /** {@code title} and {@code description} head the part's form. */
    public Part(String pid, String title, String description, Function<ConfigValues, S> parser) {
        if (!pid.startsWith(PID_PREFIX)) {
            throw new IllegalArgumentException("The PID " + pid + " must begin with " + PID_PREFIX);
        }
        this.pid = pid;
        this.title = title;
        this.description = description;
        this.parser = parser;
    }

    /** Returns the name that users type, such as {@code shock} in {@code --set shock.after.s=1}. */
    public String name() {
        return pid.substring(PID_PREFIX.length());
    }

    /** Returns the declarations of its keys. */
    public List<Key> keys() {
        ConfigValues defaults = new ConfigValues(Collections.emptyMap());
        S unused = parser.apply(defaults);
        return defaults.keys();
    }
}
