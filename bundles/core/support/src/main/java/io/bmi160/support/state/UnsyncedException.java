package io.bmi160.support.state;

import java.io.IOException;

/** A file has its new content, but a power cut may bring the old one back. Other failed writes change nothing. */
public final class UnsyncedException extends IOException {
    private static final long serialVersionUID = 1L;

    /** Wraps the failure to sync the directory. */
    public UnsyncedException(IOException cause) {
        super(cause.getMessage(), cause);
    }

    UnsyncedException(String message, IOException cause) {
        super(message, cause);
    }
}
