package io.bmi160.api.command;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The files of whoever typed a command, with that user's rights and working directory, also when the command runs in a
 * gateway. A gateway reaches only what the command line names: a word of it, a file directly in such a folder, or a
 * word's last part after a slash.
 */
@ProviderType
public interface CallerFiles {
    /** What a path leads to. */
    enum Kind {
        /** Nothing. */
        ABSENT,
        /** A regular file. */
        FILE,
        /** A folder. */
        FOLDER,
        /** A device, a pipe, or a link that leads nowhere. */
        OTHER
    }

    /** Returns the files of this process. */
    static CallerFiles local() {
        return new LocalFiles();
    }

    /** Returns what a path leads to. */
    Kind kind(String path) throws IOException;

    /** Returns whether a path leads to the same file as an absolute one. Either may be absent. */
    boolean isSameFile(String path, String absolutePath) throws IOException;

    /** Returns a file's first bytes, up to a limit of at most a mebibyte. */
    byte[] read(String path, int mostBytes) throws IOException;

    /**
     * Opens a file for writing. What it throws names the path and the cure.
     *
     * @throws java.nio.file.FileAlreadyExistsException if the file exists and {@code overwrite} is false
     */
    OutputFile create(String path, boolean overwrite) throws IOException;

    /** Does the same for a file that gets its name only once it is whole. */
    DraftFile createDraft(String path, boolean overwrite) throws IOException;

    /** Copies a stream into a {@linkplain #createDraft draft}, and commits that. A failure leaves things as they were. */
    default void save(String path, boolean overwrite, InputStream content) throws IOException {
        try (DraftFile draft = createDraft(path, overwrite)) {
            byte[] chunk = new byte[32_768];
            for (int count = content.read(chunk); count >= 0; count = content.read(chunk)) {
                draft.append(Arrays.copyOf(chunk, count));
            }
            draft.commit();
        }
    }

    /**
     * Creates or replaces files of up to a mebibyte in all, in a folder that it creates if need be. A full disk leaves the
     * folder as it was, and nobody sees half a file.
     *
     * @param contents by file name
     * @throws java.nio.file.AccessDeniedException if the user may not write there
     */
    void replace(String folder, Map<String, byte[]> contents) throws IOException;
}
