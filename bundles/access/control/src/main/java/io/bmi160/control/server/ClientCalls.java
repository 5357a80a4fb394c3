package io.bmi160.control.server;

import io.bmi160.control.wire.Failures;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** Has the client do one thing at a time, and waits for the outcome. So nothing piles up for a slow one. */
final class ClientCalls {
    /** To the shell, a closed pipe means that the reader has left. */
    private static final String GONE = "The pipe to the caller is closed";

    private final OutputStream out;
    private final Object oneAtATime = new Object();
    private boolean isWaiting;
    private boolean isClosed;
    private @Nullable Message reply;

    ClientCalls(OutputStream out) {
        this.out = out;
    }

    /** An interrupt stays pending, since a command that Ctrl-C has ended still prints its results and closes its files. */
    Message call(MessageType type, Object... fields) throws IOException {
        Message request = new Message(type, fields);
        if (request.sizeBytes() > Message.LARGEST_BYTES) {
            throw new IOException("That is more than " + Message.LARGEST_CONTENT_BYTES + " bytes at once");
        }
        synchronized (oneAtATime) {
            synchronized (this) {
                if (isClosed) {
                    throw new IOException(GONE);
                }
                isWaiting = true;
            }
            send(request);
            Message outcome = awaitReply();
            if (outcome.type == MessageType.FAILED) {
                throw Failures.decode(outcome);
            }
            return outcome;
        }
    }

    void finish(int exitStatus) {
        synchronized (oneAtATime) {
            send(new Message(MessageType.EXIT, exitStatus));
            close();
        }
    }

    synchronized void takeReply(Message message) throws ProtocolException {
        if (!isWaiting || (message.type != MessageType.DONE && message.type != MessageType.FAILED)) {
            throw new ProtocolException(message.type + " was not asked for");
        }
        isWaiting = false;
        reply = message;
        notifyAll();
    }

    synchronized void close() {
        isClosed = true;
        notifyAll();
    }

    private void send(Message message) {
        try {
            message.write(out);
        } catch (IOException gone) {
            close();
        }
    }

    private synchronized Message awaitReply() throws IOException {
        boolean interrupted = false;
        while (reply == null && !isClosed) {
            try {
                wait();
            } catch (InterruptedException forTheCommand) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Message outcome = reply;
        reply = null;
        if (outcome == null) {
            throw new IOException(GONE);
        }
        return outcome;
    }
}
