package io.bmi160.api.launch;

import org.osgi.annotation.versioning.ProviderType;

/** Lets the command line into the runnable jar's gateway, from when its parts are configured until they stop. */
@ProviderType
public interface LocalControl {
    /** Begins to take commands. It never fails. */
    void open();

    /** Ends the commands that run, and takes no more. */
    void close();
}
