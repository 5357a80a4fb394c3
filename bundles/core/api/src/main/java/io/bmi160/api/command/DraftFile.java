package io.bmi160.api.command;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/** A file that nobody sees until it is whole. Closing it without {@link #commit} removes it. */
@ProviderType
public interface DraftFile extends OutputFile {
    /** Syncs it, and gives it its name. */
    void commit() throws IOException;
}
