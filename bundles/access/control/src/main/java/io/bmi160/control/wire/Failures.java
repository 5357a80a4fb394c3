package io.bmi160.control.wire;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;

/** Carries an exception of the client to the command, as one of the classes that commands tell apart. */
public final class Failures {
    private static final String EXISTS = "exists";
    private static final String DENIED = "denied";
    private static final String INTERRUPTED = "interrupted";

    private Failures() {}

    /** Returns the message for an exception. */
    public static Message encode(IOException failure) {
        String kind = failure instanceof FileAlreadyExistsException
                ? EXISTS
                : failure instanceof AccessDeniedException
                        ? DENIED
                        : failure instanceof InterruptedIOException ? INTERRUPTED : "";
        return new Message(MessageType.FAILED, kind, failure.getMessage() == null ? failure : failure.getMessage());
    }

    /** Returns the exception for a message. */
    public static IOException decode(Message failed) throws ProtocolException {
        String text = failed.text(1);
        switch (failed.text(0)) {
            case EXISTS:
                return new FileAlreadyExistsException(text);
            case DENIED:
                return new AccessDeniedException(text);
            case INTERRUPTED:
                return new InterruptedIOException(text);
            default:
                return new IOException(text);
        }
    }
}
