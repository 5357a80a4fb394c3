package io.bmi160.api.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Where the launcher takes the configurations from. Only the runnable jar registers it. */
@ProviderType
public interface ConfigurationFolder {
    /** Returns the folder, or nothing if the jar runs on its built-in configuration. It waits for the start. */
    Optional<Path> path() throws InterruptedException;

    /** Hands files that have been written or deleted to ConfigAdmin at once. */
    void reload(Collection<Path> files) throws IOException;
}
