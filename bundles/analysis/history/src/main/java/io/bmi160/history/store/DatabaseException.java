package io.bmi160.history.store;

import java.io.IOException;

/** A failure that SQLite has reported. */
final class DatabaseException extends IOException {
    private static final long serialVersionUID = 1L;
    private static final int SQLITE_BUSY = 5;
    private static final int SQLITE_CORRUPT = 11;
    private static final int SQLITE_FULL = 13;
    private static final int SQLITE_NOTADB = 26;

    private final int code;

    DatabaseException(int extendedCode, Exception cause) {
        super(cause.getMessage(), cause);
        code = extendedCode & 0xFF;
    }

    boolean isDamage() {
        return code == SQLITE_CORRUPT || code == SQLITE_NOTADB;
    }

    boolean isFull() {
        return code == SQLITE_FULL;
    }

    /** Returns the cause and the cure. */
    String explained() {
        if (isDamage()) {
            return "The file is damaged. A running gateway saves what it can into a new one.";
        }
        if (isFull()) {
            return "The disk is full. Free some space, or lower quota.mb.";
        }
        return code == SQLITE_BUSY
                ? "Another program has locked the file. Close it."
                : getMessage() + ". Check that the disk has room and that this user may write to the file's folder.";
    }
}
