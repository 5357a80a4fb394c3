package io.bmi160.api.command;

import java.io.Closeable;
import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A file that is being written, by one thread at a time. An old one is changed only by the first bytes. Closing syncs it, and
 * removes a new one that is empty.
 */
@ProviderType
public interface OutputFile extends Closeable {
    /** Adds bytes at the end. If it throws, some of them may have been added. */
    void append(byte[] bytes) throws IOException;

    /** Returns how many bytes it holds; 0 for a pipe or a device. */
    long size() throws IOException;

    /** Drops what lies past a size, where that is possible. */
    void truncate(long size) throws IOException;
}
