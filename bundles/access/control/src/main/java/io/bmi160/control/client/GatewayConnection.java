package io.bmi160.control.client;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.control.wire.Endpoint;
import io.bmi160.control.wire.Handshake;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import io.bmi160.support.state.Disk;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A connection to a gateway that has shown that it writes to the state directory. It serves one command. */
public final class GatewayConnection implements Closeable {
    private static final int HANDSHAKE_MILLIS = 3000;

    /** The gateway's process id; empty if it does not know it. */
    public final String processId;

    /** The gateway's configuration folder, as an absolute path; empty if it has none. */
    public final String configFolder;

    private final Socket socket;
    private final DataInputStream in;

    private GatewayConnection(Socket socket, Path directory) throws IOException, CommandException {
        this.socket = socket;
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        Message greeting = shakeHands(directory);
        if (greeting.type != MessageType.WELCOME) {
            throw new BusyException(greeting.text(0));
        }
        processId = greeting.text(0);
        configFolder = greeting.text(1);
    }

    /**
     * Connects to a port that the directory announces.
     *
     * @throws BusyException if the gateway takes no command just now
     * @throws IOException if no gateway of that directory answers there
     * @throws CommandException if trying again would not help
     */
    public static GatewayConnection open(Path directory, int port) throws IOException, CommandException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.setTcpNoDelay(true);
            socket.connect(new InetSocketAddress(Endpoint.loopback(), port), HANDSHAKE_MILLIS);
            socket.setSoTimeout(HANDSHAKE_MILLIS);
            GatewayConnection connection = new GatewayConnection(socket, directory);
            socket.setSoTimeout(0);
            return connection;
        } catch (IOException | CommandException failure) {
            socket.close();
            throw failure;
        }
    }

    /** Runs a command, and returns its exit status. An interrupt is passed on to it as Ctrl-C. */
    public int run(List<String> words, CommandConsole console) throws CommandException {
        List<Object> fields =
                new ArrayList<>(Arrays.asList(console.resultsGoToTerminal(), console.notesGoToTerminal()));
        fields.addAll(words);
        Message run = new Message(MessageType.RUN, fields.toArray());
        if (run.sizeBytes() > Message.LARGEST_RUN_BYTES) {
            throw CommandException.wrongUsage(
                    "A gateway takes a command line of up to " + Message.LARGEST_RUN_BYTES + " bytes. Shorten it.");
        }
        send(run);
        // Reading a socket cannot be interrupted, and writing the results may take for ever.
        FutureTask<Integer> exitStatus = new FutureTask<>(() -> answerCalls(words, console));
        Thread worker = new Thread(exitStatus, "bmi160-control-calls");
        worker.setDaemon(true);
        worker.start();
        while (true) {
            try {
                return exitStatus.get(Handshake.HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                send(new Message(MessageType.HEARTBEAT));
            } catch (InterruptedException ctrlC) {
                send(new Message(MessageType.INTERRUPT));
                worker.interrupt();
            } catch (ExecutionException failure) {
                if (failure.getCause() instanceof IOException) {
                    throw CommandException.failed("The connection to the gateway broke before the command had ended."
                            + " The gateway has stopped, or this process was suspended for too long.");
                }
                throw new IllegalStateException(failure.getCause());
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private Message shakeHands(Path directory) throws IOException, CommandException {
        if (in.readInt() != Handshake.MAGIC) {
            throw new ProtocolException("another program has its port");
        }
        if (in.readInt() != Handshake.VERSION) {
            throw CommandException.failed("The gateway in " + directory + " is of another release than this command."
                    + " Restart the gateway, or use the jar that it runs from.");
        }
        Path proof = Handshake.proof(
                directory, in.readLong(), socket.getLocalAddress(), socket.getLocalPort(), socket.getPort());
        try {
            Files.createFile(proof);
        } catch (IOException unwritable) {
            throw GatewayFinder.notAllowed(directory, Disk.cause(unwritable));
        }
        try {
            socket.getOutputStream().write(Handshake.PROOF_CREATED);
            Message greeting = Message.read(in, Message.LARGEST_RUN_BYTES);
            if (!Files.notExists(proof, NOFOLLOW_LINKS)) {
                throw new ProtocolException("another program has its port");
            }
            return greeting;
        } finally {
            Files.deleteIfExists(proof);
        }
    }

    private int answerCalls(List<String> words, CommandConsole console) throws IOException {
        try (GatewayCalls calls = new GatewayCalls(console, words)) {
            while (true) {
                Message message = Message.read(in, Message.LARGEST_BYTES);
                if (message.type == MessageType.EXIT) {
                    return (int) message.number(0);
                }
                // Ctrl-C ends a question. It must not spoil the calls with which the command then finishes.
                if (message.type != MessageType.ASK) {
                    Thread.interrupted();
                }
                send(calls.answer(message));
            }
        }
    }

    private synchronized void send(Message message) {
        try {
            message.write(socket.getOutputStream());
        } catch (IOException broken) {
            // Reading finds that out too, after whatever the gateway has still sent.
        }
    }
}
