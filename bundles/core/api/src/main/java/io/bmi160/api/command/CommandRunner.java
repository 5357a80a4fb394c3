package io.bmi160.api.command;

import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Parses and runs commands, on the caller's thread. Interrupting that thread is Ctrl-C. A command's failure is reported,
 * never thrown.
 */
@ProviderType
public interface CommandRunner {
    /** Returns the commands that are there now, by name. */
    List<CommandSpec> commands();

    /**
     * Runs a command for a local user, and returns its exit status.
     *
     * @param words such as {@code record}, {@code out.csv}, {@code --seconds}, {@code 10}
     */
    int run(List<String> words, CommandConsole console);

    /**
     * Runs a command if it is {@linkplain CommandSpec#isRemoteSafe() safe to run remotely}. An endless stream is refused,
     * and results beyond 256 KiB fail the command.
     */
    CommandResult runRemotely(List<String> words);

    /**
     * Does the same for a door that has checked its own {@code allowed.commands}, and tells each {@link
     * RemoteCommandListener}.
     *
     * @param door one lower-case word, such as {@code mqtt}
     * @param progress takes a line at most once a second, on any thread, and must not block
     */
    CommandResult runRemotely(String door, List<String> words, Consumer<String> progress);

    /**
     * Returns what the words would do if they were run remotely. It runs nothing.
     *
     * @throws CommandException if they are no command, do not fit it, or it runs only locally
     */
    Effect remoteEffect(List<String> words) throws CommandException;

    /** Tells each {@link RemoteCommandListener} that a door has refused a request, whose words may be unknown. */
    void reportRefusal(String door, List<String> words, String reason);
}
