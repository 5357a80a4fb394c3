package io.bmi160.control.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.control.client.GatewayConnection;
import io.bmi160.control.wire.Endpoint;
import io.bmi160.control.wire.Handshake;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import io.bmi160.support.state.StateDirectory;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server whose commands a test writes, and the console of its clients. */
final class Bench implements CommandConsole, AutoCloseable {
    static final Duration LONG = Duration.ofSeconds(60);

    interface Body {
        int run(CommandConsole console) throws Exception;
    }

    final List<Object> ran = new CopyOnWriteArrayList<>();
    final StringBuffer out = new StringBuffer();
    final StringBuffer err = new StringBuffer();
    final Path directory;
    final ControlServer server;
    volatile Body body = console -> 0;
    volatile IOException writeFailure;
    volatile int mostClients = 4;

    Bench(Path directory, Duration patience) {
        this.directory = directory;
        CommandRunner runner = (CommandRunner) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {CommandRunner.class}, (proxy, method, arguments) -> {
                    ran.add(arguments[0]);
                    return body.run((CommandConsole) arguments[1]);
                });
        server = new ControlServer(
                new StateDirectory(directory), "/etc/pump", () -> Optional.of(runner), () -> mostClients, patience);
    }

    static void await(Callable<Boolean> condition) throws Exception {
        long deadlineNanos = System.nanoTime() + LONG.toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadlineNanos)
                    .as("time past the deadline")
                    .isNegative();
            Thread.sleep(2);
        }
    }

    static long sessionThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().matches("bmi160-control-(client|command)"))
                .count();
    }

    int port() throws Exception {
        await(() -> Files.isDirectory(directory) && Endpoint.ports(directory).size() == 1);
        return Endpoint.ports(directory).get(0);
    }

    int run(String... words) throws Exception {
        try (GatewayConnection gateway = GatewayConnection.open(directory, port())) {
            return gateway.run(List.of(words), this);
        }
    }

    Socket connect() throws Exception {
        Socket socket = new Socket(Endpoint.loopback(), port());
        socket.setSoTimeout((int) LONG.toMillis());
        return socket;
    }

    /** Reads the gateway's first bytes, and returns the proof that they ask for. */
    Path proofFor(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        in.skipNBytes(8);
        return Handshake.proof(
                directory, in.readLong(), socket.getLocalAddress(), socket.getLocalPort(), socket.getPort());
    }

    /** Returns a connection that has been welcomed, on which a test can misbehave. */
    Socket admitted() throws Exception {
        Socket socket = connect();
        Files.createFile(proofFor(socket));
        socket.getOutputStream().write(Handshake.PROOF_CREATED);
        assertThat(Message.read(new DataInputStream(socket.getInputStream()), 1000).type)
                .isEqualTo(MessageType.WELCOME);
        return socket;
    }

    @Override
    public void writeResults(String text) throws IOException {
        if (writeFailure != null) {
            throw writeFailure;
        }
        out.append(text);
    }

    @Override
    public void writeNotes(String text) {
        err.append(text);
    }

    @Override
    public boolean resultsGoToTerminal() {
        return false;
    }

    @Override
    public boolean notesGoToTerminal() {
        return true;
    }

    @Override
    public Optional<String> ask(String question) {
        return question.startsWith("Sure") ? Optional.of("yes") : Optional.empty();
    }

    @Override
    public void close() {
        server.close();
    }
}
