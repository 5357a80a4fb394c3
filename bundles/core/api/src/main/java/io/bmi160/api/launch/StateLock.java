package io.bmi160.api.launch;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/** Gives the state directory one writer. */
@ProviderType
public interface StateLock {
    /**
     * Makes this process the writer until the framework stops. A disk that cannot be written is left for the writes to report.
     *
     * @throws IOException if another process is the writer
     */
    void acquire() throws IOException;

    /** Returns whether this process has become the writer. */
    default boolean isHeld() {
        return false;
    }
}
