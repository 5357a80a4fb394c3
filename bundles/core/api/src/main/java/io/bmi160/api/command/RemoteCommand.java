package io.bmi160.api.command;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A command that came through a remote door, and what came of it. Immutable. Its texts are a stranger's. */
@ProviderType
public interface RemoteCommand {
    /** Returns the door, such as {@code mqtt}, {@code web} or {@code kura}. */
    String door();

    /** Returns the words without passwords and tokens, cut to a length that suits a log. */
    List<String> words();

    /** Returns what that form of the command does, or nothing if the words are no command that could run remotely. */
    Optional<Effect> effect();

    /** Returns whether the door refused it, so that it never began. */
    boolean isRefused();

    /** Returns the exit status, which is {@link Command#WRONG_USAGE} if it was refused. */
    int exitStatus();

    /** Returns why it ended early or was refused, without passwords and tokens. */
    Optional<String> error();
}
