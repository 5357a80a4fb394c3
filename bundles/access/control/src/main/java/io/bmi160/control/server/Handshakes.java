package io.bmi160.control.server;

import io.bmi160.control.wire.Handshake;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connections that have yet to bring their {@link Handshake proof}. Any user of the machine can open one, so they get no
 * thread and no line in the log, and the oldest makes room for a new one.
 */
final class Handshakes implements AutoCloseable {
    static final int MOST_PENDING = 32;

    private static final Logger LOG = LoggerFactory.getLogger(Handshakes.class);
    private static final int HELLO_BYTES = 16;

    private final Path directory;
    private final Duration patience;
    private final Consumer<Socket> admit;
    private final SecureRandom random = new SecureRandom();
    private final Deque<Pending> pending = new ArrayDeque<>();

    Handshakes(Path directory, Duration patience, Consumer<Socket> admit) {
        this.directory = directory;
        this.patience = patience;
        this.admit = admit;
    }

    boolean isEmpty() {
        return pending.isEmpty();
    }

    void begin(Socket socket) {
        if (pending.size() == MOST_PENDING) {
            pending.remove().drop();
        }
        long challenge = random.nextLong();
        Pending begun = new Pending(socket, challenge);
        try {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(1);
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(HELLO_BYTES)
                            .putInt(Handshake.MAGIC)
                            .putInt(Handshake.VERSION)
                            .putLong(challenge)
                            .array());
            pending.add(begun);
        } catch (IOException gone) {
            begun.drop();
        }
    }

    /** {@code mayWait} allows a millisecond for each silent connection, which is the only way to see that it was closed. */
    void poll(boolean mayWait) {
        pending.removeIf(connection -> connection.hasEnded(mayWait));
    }

    @Override
    public void close() {
        pending.forEach(Pending::drop);
        pending.clear();
    }

    private final class Pending {
        private final Socket socket;
        private final Path proof;
        private final long deadlineNanos = System.nanoTime() + patience.toNanos();

        Pending(Socket socket, long challenge) {
            this.socket = socket;
            proof = Handshake.proof(
                    directory, challenge, socket.getInetAddress(), socket.getPort(), socket.getLocalPort());
        }

        boolean hasEnded(boolean mayWait) {
            try {
                if (mayWait || socket.getInputStream().available() > 0) {
                    if (socket.getInputStream().read() == Handshake.PROOF_CREATED && Files.deleteIfExists(proof)) {
                        admit.accept(socket);
                    } else {
                        drop();
                    }
                    return true;
                }
            } catch (SocketTimeoutException silent) {
                // It has until the deadline.
            } catch (IOException broken) {
                drop();
                return true;
            }
            boolean isOverdue = System.nanoTime() - deadlineNanos > 0;
            if (isOverdue) {
                drop();
            }
            return isOverdue;
        }

        /** A client that is killed may leave its proof behind. */
        void drop() {
            ControlServer.closeQuietly(socket);
            try {
                Files.deleteIfExists(proof);
            } catch (IOException stays) {
                LOG.debug("Cannot delete {}", proof, stays);
            }
        }
    }
}
