package io.bmi160.api.launch;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What {@code --via} runs. The launcher asks for it in a framework in which no part is configured. */
@ProviderType
public interface RemoteClient {
    /**
     * Runs a command in the gateways that a URL names, and returns the exit status. An interrupt is Ctrl-C.
     *
     * @param words all but the launcher's own options, as they were typed
     */
    int run(String url, List<String> words, CommandConsole console)
            throws CommandException, IOException, InterruptedException;
}
