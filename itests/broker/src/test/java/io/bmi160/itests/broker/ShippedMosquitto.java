package io.bmi160.itests.broker;

import static java.util.stream.Collectors.joining;

import io.bmi160.felix.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Mosquitto with the files of {@code config/mosquitto}, in which only the paths and the ports are changed. */
final class ShippedMosquitto extends FleetBroker {
    private Program broker;

    ShippedMosquitto(Path folder, List<String> gateways) throws Exception {
        super(folder, true, true);
        Path shipped = Path.of(System.getProperty("project.root"), "config/mosquitto");
        Certificates.make(folder);
        addUsers(shipped, "gateways", gateways);
        addUsers(shipped, "operators", List.of(OPERATOR, "viewer"));
        Files.writeString(
                folder.resolve("mosquitto.conf"),
                "persistence true\nlog_type all\nuser " + System.getProperty("user.name") + "\n"
                        + Files.readString(shipped.resolve("bmi160.conf"))
                                .replace("/etc/mosquitto/bmi160/", "")
                                .replace("listener 8883", "listener " + gatewayPort + " 127.0.0.1")
                                .replace("listener 8884", "listener " + operatorPort + " 127.0.0.1"));
    }

    /** Takes effect at the next start. */
    void takeMessagesOfAnySize() throws IOException {
        Path file = folder.resolve("mosquitto.conf");
        Files.writeString(file, Files.readString(file).replaceFirst("max_packet_size \\d+", ""));
    }

    String log() throws IOException {
        return broker.output();
    }

    @Override
    void start() throws Exception {
        broker = Mosquitto.run(folder);
    }

    @Override
    void stop() throws Exception {
        broker.stop();
    }

    private void addUsers(Path shipped, String kind, List<String> users) throws Exception {
        Files.copy(shipped.resolve(kind + ".acl"), folder.resolve(kind + ".acl"));
        String lines = users.stream().map(user -> user + ":" + user + "\n").collect(joining());
        Files.writeString(folder.resolve(kind + ".passwords"), lines);
        Program.run(folder, "mosquitto_passwd", "-U", kind + ".passwords");
    }
}
