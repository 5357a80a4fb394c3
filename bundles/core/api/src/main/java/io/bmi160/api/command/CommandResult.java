package io.bmi160.api.command;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What came of a remote command. Immutable. */
@ProviderType
public interface CommandResult {
    /** Returns the exit status, such as {@link Command#DONE}. */
    int exitStatus();

    /** Returns the results, one JSON object to a line; empty if there are none. */
    String json();

    /** Returns the same results as people would have been shown them; empty if those are longer than 256 KiB. */
    default String text() {
        return json();
    }

    /** Returns why the command ended early or was refused. */
    Optional<String> error();
}
