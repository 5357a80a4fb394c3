package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Mosquitto of this run's own, on loopback. */
final class Broker implements AutoCloseable {
    /** Debian puts it where only root's PATH looks. */
    private static final Path DEBIAN_PROGRAM = Path.of("/usr/sbin/mosquitto");

    final int port = freePort();
    private final ProcessBuilder command;
    private Process process;

    Broker(Scratch scratch) throws IOException {
        Path settings = Files.writeString(
                scratch.resolve("mosquitto.conf"), "listener " + port + " 127.0.0.1\nallow_anonymous true\n");
        String program = Files.exists(DEBIAN_PROGRAM) ? DEBIAN_PROGRAM.toString() : "mosquitto";
        command = new ProcessBuilder(program, "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        process = command.start();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    void restart() throws IOException {
        close();
        process = command.start();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
