package io.bmi160.api.reading;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The files that one kind of part has stored, for all sensors, so that a way in can offer them for download. Register it whether
 * or not the part is configured. The methods are thread-safe, and may wait for the disk.
 */
@ConsumerType
public interface FileSource {
    /** Returns the factory PID of the part, such as {@code io.bmi160.shock}. */
    String factoryPid();

    /** Returns a sensor's files in the order in which they were stored; none if it lacks the part. Each is whole, and never changes. */
    List<StoredFile> files(String sensor) throws IOException;

    /**
     * Opens one of those files. The name is compared with theirs and never used as a path, so it may come from anyone.
     *
     * @throws java.nio.file.NoSuchFileException if no file has this name, or has it any more
     */
    InputStream open(String sensor, String name) throws IOException;
}
