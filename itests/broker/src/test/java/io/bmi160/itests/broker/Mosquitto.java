package io.bmi160.itests.broker;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A broker on loopback, and a subscriber whose session outlasts the broker's restarts, so that it misses nothing. */
final class Mosquitto implements AutoCloseable {
    static final String USER = "gateway";
    static final String PASSWORD = "\"hunter2 #ü\"";

    static final String LOGIN = "user = " + USER + "\npassword = " + PASSWORD;

    private static final ObjectMapper JSON = new ObjectMapper();

    final int plainPort;
    final int tlsPort;
    final int certificatePort;
    private final Path folder;
    private Program broker;
    private Program subscriber;

    Mosquitto(Path folder) throws Exception {
        this.folder = folder;
        InetAddress loopback = InetAddress.getByName("127.0.0.1");
        try (ServerSocket one = new ServerSocket(0, 1, loopback);
                ServerSocket two = new ServerSocket(0, 1, loopback);
                ServerSocket three = new ServerSocket(0, 1, loopback)) {
            plainPort = one.getLocalPort();
            tlsPort = two.getLocalPort();
            certificatePort = three.getLocalPort();
        }
        Certificates.make(folder);
        Files.writeString(folder.resolve("passwords"), USER + ":" + PASSWORD + "\nwatcher:watcher\n");
        Program.run(folder, "mosquitto_passwd", "-U", "passwords");
        Files.writeString(folder.resolve("mosquitto.conf"), """
                user %s
                persistence true
                password_file passwords
                listener %d 127.0.0.1
                listener %d 127.0.0.1
                certfile server.crt
                keyfile server.key
                listener %d 127.0.0.1
                certfile server.crt
                keyfile server.key
                cafile ca.crt
                require_certificate true
                use_identity_as_username true
                """.formatted(
                        System.getProperty("user.name"), plainPort, tlsPort, certificatePort));
        start();
        try {
            subscriber = client("mosquitto_sub -v -q 1 -c -i watcher -t #");
            client("mosquitto_pub -r -t ready -m {}").assertExit(0);
            subscriber.awaitOutput("ready");
        } catch (Exception | AssertionError failure) {
            close();
            throw failure;
        }
    }

    /** Returns a gateway with a chip at rest, which still lacks the configuration of MQTT. */
    static Gateway gatewayIn(Path folder) throws IOException {
        Gateway gateway = new Gateway(folder);
        gateway.configure("driver-imu0", "accel.rate.hz = 400");
        gateway.configure("simulator-imu0", "scene = still");
        return gateway;
    }

    /** Restarts with one more line in front of the listeners. */
    void restartWith(String line) throws Exception {
        stop();
        Path file = folder.resolve("mosquitto.conf");
        Files.writeString(file, line + "\n" + Files.readString(file));
        start();
    }

    String log() throws IOException {
        return broker.output();
    }

    void start() throws Exception {
        broker = run(folder);
    }

    /** Returns when the broker of the folder's mosquitto.conf listens. */
    static Program run(Path folder) throws Exception {
        // Debian puts it where only root's PATH looks.
        String program = Files.exists(Path.of("/usr/sbin/mosquitto")) ? "/usr/sbin/mosquitto" : "mosquitto";
        Program started = new Program(folder, program, "-c", "mosquitto.conf");
        started.awaitOutput(" running");
        return started;
    }

    void stop() throws Exception {
        broker.stop();
    }

    /** As a network that swallows everything: connections stay open, and nothing answers. */
    void freeze(boolean frozen) throws Exception {
        Program.run(folder, "sh", "-c", "kill " + (frozen ? "-STOP " : "-CONT ") + broker.process.pid());
    }

    /** Returns the payloads so far whose topic matches a regular expression. */
    List<JsonNode> received(String topic) throws IOException {
        String output = subscriber.out();
        List<JsonNode> messages = new ArrayList<>();
        for (String line : output.substring(0, output.lastIndexOf('\n')).lines().toList()) {
            String[] topicAndPayload = line.split(" ", 2);
            if (topicAndPayload[0].matches(topic)) {
                messages.add(JSON.readTree(topicAndPayload[1]));
            }
        }
        return messages;
    }

    long attemptsOn(int port) throws IOException {
        return broker.output()
                .lines()
                .filter(line -> line.matches(".*New connection from .* on port " + port + "\\."))
                .count();
    }

    /** Returns what a new subscriber gets. */
    JsonNode retained(String topic) throws Exception {
        try (Program late = client("mosquitto_sub -C 1 -t " + topic)) {
            late.assertExit(0);
            return JSON.readTree(late.out());
        }
    }

    private Program client(String command) throws IOException {
        return new Program(folder, (command + " -h 127.0.0.1 -u watcher -P watcher -p " + plainPort).split(" "));
    }

    @Override
    public void close() {
        if (subscriber != null) {
            subscriber.close();
        }
        broker.close();
    }
}
