package io.bmi160.api.command;

import io.bmi160.api.Bmi160;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One run of a command: what was asked for, the sensor, and where results go.
 *
 * <p>A result is a map whose keys name their unit, such as {@code time_s}. Its values are text, numbers, booleans, enums,
 * {@code Vector3}s, {@code Optional}s, maps, collections and arrays. With {@code --json} each result is one object on one
 * line, in which an empty {@code Optional} and a number that is not finite are {@code null}. The methods that print may
 * be called from any thread.
 *
 * <p>Asking for a parameter that the command has not declared throws {@link IllegalArgumentException}.
 */
@ProviderType
public interface Invocation {
    /** Returns whether an argument, option or flag was given. */
    boolean has(String name);

    /** Returns an argument's or option's value, as it was typed. */
    Optional<String> text(String name);

    /** Returns the words of a repeated argument, as they were typed. */
    default List<String> texts(String name) {
        return text(name).map(Collections::singletonList).orElse(Collections.emptyList());
    }

    /** Returns the remote door through which the command came, such as {@code mqtt}; nothing for a local user. */
    default Optional<String> door() {
        return Optional.empty();
    }

    /**
     * Returns the way to every file that the user names. The process that runs the command may be a gateway, with other rights
     * and another working directory.
     *
     * @throws CommandException if the command came through a remote door
     */
    default CallerFiles files() throws CommandException {
        return CallerFiles.local();
    }

    /** Returns an argument's or option's value, or throws if it is not a number within the limits, which are included. */
    OptionalDouble number(String name, double min, double max) throws CommandException;

    /** Returns the value of {@code --seconds}, or infinity if it was not given. */
    double seconds();

    /** Returns the sensor that {@code --sensor} names, or else the only one, in whatever state it is. */
    Bmi160 sensor() throws CommandException;

    /** Returns {@link #sensor()} once it runs, starting any replay. It throws the sensor's problem after five seconds. */
    Bmi160 runningSensor() throws CommandException, InterruptedException;

    /** Returns whether {@link #sensor()} feels a recording, so that even an endless stream comes to an end. */
    boolean isReplay() throws CommandException;

    /**
     * Listens to the sensor, then does what {@link #runningSensor()} does, so that nothing of a replay is missed. Register
     * any other listeners first, and do not call {@code runningSensor()} before this.
     *
     * <p>It returns when the time is up, the replay ends, the user presses Ctrl-C or nobody reads the results any more.
     * The handler is not called after that.
     *
     * @param seconds the length in sample time, from the first sample; may be infinite
     * @return whether the stream came to its end, rather than being cut short
     * @throws CommandException if the sensor does not run, stays down beyond the end, or its recording is unreadable
     * @throws IOException if the handler does
     */
    boolean stream(double seconds, SampleHandler handler) throws CommandException, IOException, InterruptedException;

    /** Prints a result; for people, one key to a line. */
    void print(Map<String, ?> result);

    /** Prints a result; for people, the given text instead. */
    void print(Map<String, ?> result, String text);

    /** Prints one of a series of results; for people, on one line. */
    void printRow(Map<String, ?> result);

    /** Prints them as {@link #printRow} does, but in one write, which is much faster for thousands. */
    default void printRows(List<? extends Map<String, ?>> results) {
        results.forEach(this::printRow);
    }

    /** Prints a line for people only, such as that a list is empty. JSON has nothing in its place. */
    default void printText(String text) {}

    /** Says how far the command has come, apart from the results. Call it freely: it is shown at a readable pace. */
    void progress(String text);

    /**
     * Returns if the user agrees, by having given a flag or by answering at a terminal, and throws otherwise. A remote
     * caller can never agree.
     *
     * @param flag one of the command's flags, such as {@code --yes}
     * @param consequence what is about to happen, as a sentence
     */
    void confirm(String flag, String consequence) throws CommandException;
}
