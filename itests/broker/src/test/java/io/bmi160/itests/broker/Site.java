package io.bmi160.itests.broker;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One gateway's configuration and state, on which the real jar is run. */
final class Site {
    static final String LOGIN = "user = " + Mosquitto.USER + "\npassword = " + Mosquitto.PASSWORD;

    private static final Path JAR = Path.of(System.getProperty("project.root"), "features/felix/target/bmi160.jar");

    final Path config;
    final Path state;
    final List<String> javaOptions = new ArrayList<>();
    private final Path folder;

    /** Relative paths in its configurations begin at the folder. */
    Site(Path folder) throws IOException {
        this.folder = folder;
        config = Files.createTempDirectory(folder, "config");
        state = Files.createTempDirectory(folder, "state");
        configure("driver", "accel.rate.hz = 400");
        configure("simulator", "scene = still");
    }

    void configure(String part, String... lines) throws IOException {
        Path draft = Files.write(config.resolve("draft"), List.of(lines));
        Files.move(draft, file(part), ATOMIC_MOVE);
    }

    Path file(String part) {
        return config.resolve("io.bmi160." + part + "-imu0.cfg");
    }

    String queueFile() throws IOException {
        Path file = state.resolve("mqtt/default/events.log");
        return Files.exists(file) ? Files.readString(file) : "";
    }

    Program start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("jar.java", System.getProperty("java.home") + "/bin/java"),
                "-Xmx16m",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                JAR.toString(),
                "--config",
                config.toString(),
                "--state",
                state.toString()));
        command.addAll(1, javaOptions);
        command.addAll(List.of(arguments));
        return new Program(folder, command);
    }

    String run(int exitStatus, String... arguments) throws Exception {
        try (Program program = start(arguments)) {
            return program.end(exitStatus);
        }
    }

    /** Returns the names of Paho's threads and ours, as Linux has them. */
    static List<String> mqttThreads(Program gateway) throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> tasks = Files.list(Path.of("/proc/" + gateway.process.pid() + "/task"))) {
            for (Path task : tasks.toList()) {
                try {
                    names.add(Files.readString(task.resolve("comm")).trim());
                } catch (IOException ended) {
                    names.add("ended");
                }
            }
        }
        return names.stream().filter(name -> name.matches("(?i).*mqtt.*")).toList();
    }
}
