package io.bmi160.itests.broker;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A broker on loopback for gateways under {@code bmi160/NAME} and an operator. Each user's password is its name. */
abstract class FleetBroker implements AutoCloseable {
    static final String OPERATOR = "operator";

    /** Where the operator works. */
    final Path desk;

    final Path folder;
    final int gatewayPort;
    final int operatorPort;
    private final boolean usesTls;
    private final List<AutoCloseable> started = new CopyOnWriteArrayList<>();

    FleetBroker(Path folder, boolean usesTls, boolean hasTwoPorts) throws IOException {
        this.folder = folder;
        this.usesTls = usesTls;
        InetAddress loopback = InetAddress.getByName("127.0.0.1");
        try (ServerSocket one = new ServerSocket(0, 1, loopback);
                ServerSocket two = new ServerSocket(0, 1, loopback)) {
            gatewayPort = one.getLocalPort();
            operatorPort = hasTwoPorts ? two.getLocalPort() : gatewayPort;
        }
        desk = Files.createDirectory(folder.resolve("desk"));
        Files.writeString(folder.resolve("login"), login(OPERATOR));
    }

    /** Starts "mosquitto" or "moquette". */
    static FleetBroker start(String kind, Path folder, List<String> gateways) throws Exception {
        FleetBroker broker = kind.equals("mosquitto") ? new ShippedMosquitto(folder, gateways) : new Moquette(folder);
        broker.start();
        return broker;
    }

    abstract void start() throws Exception;

    abstract void stop() throws Exception;

    void restart() throws Exception {
        stop();
        start();
    }

    void connect(Gateway gateway, String name, String allowedCommands) throws IOException {
        gateway.configure(
                "mqtt-broker",
                "url = " + url(gatewayPort),
                login(name),
                "topic = bmi160/" + name,
                "allowed.commands = " + allowedCommands);
    }

    /** Has it closed with the broker. */
    <T extends AutoCloseable> T own(T closeable) {
        started.add(closeable);
        return closeable;
    }

    /** Starts {@code --via} for the gateway of that name, or for "+". */
    Run startVia(String name, String command) throws IOException {
        return own(new Gateway(desk)
                .start("--via " + url(operatorPort) + "/bmi160/" + name + " --credentials ../login " + command));
    }

    Run via(int exitStatus, String name, String command) throws Exception {
        Run run = startVia(name, command);
        run.assertExit(exitStatus);
        return run;
    }

    PlainClient client(String user, String clientId) throws Exception {
        return client(user, clientId, user.equals(OPERATOR) ? operatorPort : gatewayPort);
    }

    PlainClient client(String user, String clientId, int port) throws Exception {
        return own(new PlainClient(port, user, clientId, usesTls ? folder.resolve("ca.crt") : null));
    }

    @Override
    public void close() {
        try {
            for (AutoCloseable closeable : started) {
                closeable.close();
            }
            stop();
        } catch (Exception failure) {
            throw new AssertionError(failure);
        }
    }

    private String url(int port) {
        return (usesTls ? "mqtts" : "mqtt") + "://127.0.0.1:" + port;
    }

    private String login(String user) {
        return "user = " + user + "\npassword = " + user + "\n" + (usesTls ? "tls.ca.file = ca.crt\n" : "");
    }
}
