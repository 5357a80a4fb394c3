package io.bmi160.control.server;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import io.bmi160.support.thread.Daemons;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One client's command. One thread runs it, and another listens to the client. A client that fails is taken for Ctrl-C. */
final class Session {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final ThreadFactory READERS = Daemons.named("bmi160-control-client");
    private static final ThreadFactory COMMANDS = Daemons.named("bmi160-control-command");

    private final Socket socket;
    private final CommandRunner runner;
    private final Consumer<Session> onEnd;
    private final DataInputStream in;
    private final ClientCalls calls;
    private final Thread reader = READERS.newThread(this::serve);
    private volatile @Nullable Thread command;
    private volatile boolean isStopping;

    Session(Socket socket, CommandRunner runner, Duration patience, Consumer<Session> onEnd) throws IOException {
        this.socket = socket;
        this.runner = runner;
        this.onEnd = onEnd;
        socket.setSoTimeout((int) patience.toMillis());
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        calls = new ClientCalls(socket.getOutputStream());
    }

    void start() {
        reader.start();
    }

    /** Ends the command because the gateway stops. */
    void stop() {
        isStopping = true;
        interrupt();
    }

    void awaitEnd(long nanos) throws InterruptedException {
        TimeUnit.NANOSECONDS.timedJoin(reader, nanos);
    }

    void hangUp() {
        ControlServer.closeQuietly(socket);
    }

    private void serve() {
        try {
            begin(Message.read(in, Message.LARGEST_RUN_BYTES));
            while (true) {
                Message message = Message.read(in, Message.LARGEST_BYTES);
                if (message.type == MessageType.INTERRUPT) {
                    interrupt();
                } else if (message.type != MessageType.HEARTBEAT) {
                    calls.takeReply(message);
                }
            }
        } catch (IOException gone) {
            LOG.debug("A client has left: {}", gone.toString());
        } finally {
            hangUp();
            calls.close();
            interrupt();
            awaitCommand();
            onEnd.accept(this);
        }
    }

    private void begin(Message run) throws IOException {
        if (run.type != MessageType.RUN) {
            throw new ProtocolException(run.type + " came before the command");
        }
        ClientConsole console = new ClientConsole(calls, run.flag(0), run.flag(1));
        List<String> words = new ArrayList<>();
        for (int i = 2; i < run.count(); i++) {
            words.add(run.text(i));
        }
        Thread thread = COMMANDS.newThread(() -> run(words, console));
        thread.start();
        command = thread;
        if (isStopping) {
            interrupt();
        }
    }

    /** The client hangs up first. Closing here could reset the connection before it has read the exit status. */
    private void run(List<String> words, ClientConsole console) {
        int exitStatus = Command.FAILED;
        try {
            exitStatus = runner.run(words, console);
        } finally {
            if (isStopping) {
                console.writeNotes("error: The gateway stopped serving while the command ran.\n");
            }
            calls.finish(isStopping ? Command.FAILED : exitStatus);
        }
    }

    private void interrupt() {
        Thread running = command;
        if (running != null) {
            running.interrupt();
        }
    }

    /** A command that outlives its client still counts against the limit. */
    private void awaitCommand() {
        Thread running = command;
        try {
            if (running != null) {
                running.join();
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
