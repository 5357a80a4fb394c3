package io.bmi160.control.server;

import io.bmi160.api.command.CommandRunner;
import io.bmi160.control.wire.Endpoint;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import io.bmi160.support.thread.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens on the loopback interface, and gives each client that has proved itself a session. It outlasts any failure. */
public final class ControlServer {
    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int CHECK_MILLIS = 2000;
    private static final int HANDSHAKE_POLL_MILLIS = 2;
    private static final int BACKLOG = 64;
    private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** The samples that wait for a stalled client take up to 1.5 MB, and the parts need the rest. */
    private static final long HEAP_BYTES_PER_CLIENT = 5_000_000;

    private final StateDirectory state;
    private final Path directory;
    private final String configFolder;
    private final Supplier<Optional<CommandRunner>> runner;
    private final IntSupplier mostClients;
    private final Duration patience;
    private final List<Session> sessions = new CopyOnWriteArrayList<>();
    private final Signal closing = new Signal();
    private final Thread thread;
    private volatile @Nullable ServerSocket listener;
    private volatile Optional<String> problem = Optional.empty();
    private volatile boolean isClosed;

    /**
     * Starts to listen, on a thread of its own.
     *
     * @param configFolder what a client's {@code --config} must name; empty if there is no such folder
     * @param patience how long a client may be silent
     */
    public ControlServer(
            StateDirectory state,
            String configFolder,
            Supplier<Optional<CommandRunner>> runner,
            IntSupplier mostClients,
            Duration patience) {
        this.state = state;
        this.directory = state.folder("");
        this.configFolder = configFolder;
        this.runner = runner;
        this.mostClients = mostClients;
        this.patience = patience;
        thread = Daemons.thread(() -> Restarts.run(this::serveUntilClosed, () -> isClosed), "bmi160-control");
        thread.start();
    }

    /** Returns why no client can come in, and the cure. */
    public Optional<String> problem() {
        return problem;
    }

    /** Interrupts the commands, gives them a moment to close their files, and hangs up. */
    public void close() {
        isClosed = true;
        closing.raise();
        Optional.ofNullable(listener).ifPresent(ControlServer::closeQuietly);
        long deadlineNanos = System.nanoTime() + STOP_NANOS;
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, STOP_NANOS);
            sessions.forEach(Session::stop);
            for (Session session : sessions) {
                session.awaitEnd(deadlineNanos - System.nanoTime());
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        } finally {
            sessions.forEach(Session::hangUp);
        }
    }

    static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException unimportant) {
            LOG.debug("Cannot close a socket", unimportant);
        }
    }

    private void serveUntilClosed() {
        while (!isClosed) {
            try {
                serve();
            } catch (IOException failure) {
                if (!isClosed) {
                    report(failure);
                }
            }
            try {
                closing.await(isClosed ? 0 : TimeUnit.MILLISECONDS.toNanos(CHECK_MILLIS));
            } catch (InterruptedException notOurs) {
                LOG.debug("Only close() ends this thread", notOurs);
            }
        }
    }

    /** Returns also when the endpoint's file has been deleted, so that it is made again. */
    private void serve() throws IOException {
        state.startSaving();
        Endpoint.removeLeftovers(directory);
        try (ServerSocket opened = new ServerSocket(0, BACKLOG, Endpoint.loopback());
                Handshakes handshakes = new Handshakes(directory, patience, this::admit)) {
            listener = opened;
            Path endpoint = Files.createFile(Endpoint.file(directory, opened.getLocalPort()));
            problem = Optional.empty();
            try {
                while (!isClosed && (!handshakes.isEmpty() || Files.exists(endpoint))) {
                    opened.setSoTimeout(handshakes.isEmpty() ? CHECK_MILLIS : HANDSHAKE_POLL_MILLIS);
                    try {
                        handshakes.begin(opened.accept());
                        handshakes.poll(false);
                    } catch (SocketTimeoutException nobodyNew) {
                        handshakes.poll(true);
                    }
                }
            } finally {
                Files.deleteIfExists(endpoint);
            }
        }
    }

    private void admit(Socket socket) {
        Optional<CommandRunner> commands = runner.get();
        long affordable = Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CLIENT);
        long most = Math.min(mostClients.getAsInt(), affordable);
        try {
            if (commands.isPresent() && sessions.size() < most) {
                new Message(MessageType.WELCOME, processId(), configFolder).write(socket.getOutputStream());
                Session session = new Session(socket, commands.get(), patience, sessions::remove);
                sessions.add(session);
                session.start();
                return;
            }
            String reason = commands.isPresent()
                    ? "It runs " + most + " commands already. End one of them, or "
                            + (most == affordable ? "give it more memory with -Xmx." : "raise control.max.clients.")
                    : "It has no commands. Start the bundle io.bmi160.shell there.";
            new Message(MessageType.REFUSED, reason).write(socket.getOutputStream());
        } catch (IOException gone) {
            LOG.debug("A client has left", gone);
        }
        closeQuietly(socket);
    }

    private void report(IOException failure) {
        Optional<String> now = Optional.of("The command line cannot reach this gateway through " + directory + ": "
                + Disk.cause(failure).replaceFirst("\\.$", "")
                + ". Make that directory writable for this gateway alone. It tries again by itself.");
        if (!now.equals(problem)) {
            LOG.warn("{}", now.get());
        }
        problem = now;
    }

    /** Java 8 tells it only through a module that a small runtime lacks. */
    private static String processId() {
        try {
            return Files.readSymbolicLink(Paths.get("/proc/self")).toString();
        } catch (IOException notLinux) {
            return "";
        }
    }
}
