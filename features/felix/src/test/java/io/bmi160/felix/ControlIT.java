package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.control.wire.Endpoint;
import io.bmi160.support.state.ProcessLock;
import io.bmi160.support.state.StateWriter;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Commands beside a gateway. Its sensor has a name that the built-in configuration lacks, so an answer shows who gave it. */
class ControlIT {
    @TempDir
    Path folder;

    private Gateway gateway;
    private Path terminal;

    @BeforeEach
    void configure() throws IOException {
        gateway = new Gateway(folder);
        gateway.configure("driver-pump", "sensor = pump", "accel.rate.hz = 100", "gyro.rate.hz = 0");
        gateway.configure("simulator-pump", "sensor = pump", "scene = still");
        terminal = Files.createDirectory(folder.resolve("terminal"));
    }

    @Test
    void aCommandRunsInTheGatewayAndWritesItsFileWhereItWasTyped() throws Exception {
        try (Run running = start()) {
            Run status = beside(0, "status --json");
            assertThat(status.out()).startsWith("{\"sensor\":\"pump\"").hasLineCount(1);
            assertThat(status.err())
                    .contains(gateway.state.toString(), String.valueOf(running.process.pid()))
                    .hasLineCount(1);
            assertThat(terminal.resolve("tmp")).isEmptyDirectory();

            assertThat(beside(0, "record out.csv --seconds 0.2 --json").out()).contains("\"lost\":0");
            assertThat(Files.readAllLines(terminal.resolve("out.csv")).size()).isBetween(20, 22);
            assertThat(folder.resolve("out.csv")).doesNotExist();

            Run refused = beside(2, "--config . status");
            assertThat(refused.err())
                    .contains("--config", gateway.file("x").getParent().toString());
            assertThat(refused.out()).isEmpty();
        }
    }

    @Test
    @Tag("thorough")
    void eachCommandAnswersAndOnlyASelfTestCostsSamples() throws Exception {
        for (String part : List.of("events", "steps", "shock", "attitude")) {
            gateway.configure(part + "-pump", "sensor = pump");
        }
        gateway.configure("vibration-pump", "sensor = pump", "window.s = 1");
        try (Run running = start()) {
            for (String command : List.of(
                    "readings",
                    "watch --seconds 0.1",
                    "attitude --seconds 0.1",
                    "vibration --seconds 2.1",
                    "vibration --reset",
                    "steps --reset",
                    "registers",
                    "offsets")) {
                assertThat(beside(0, command + " --sensor pump --json").out())
                        .as(command)
                        .startsWith("{");
            }
            beside(0, "events --seconds 0.1");
            assertThat(beside(0, "shock --trigger --json").out()).contains(gateway.state.toString());
            beside(2, "stauts");
            beside(1, "record missing/out.csv");
            assertThat(beside(0, "--help").out()).contains("--replay FILE", "record FILE");
            assertThat(beside(0, "--fast status --json").out()).startsWith("{\"sensor\":\"imu0\"");
            assertThat(gateway.run(0, "status --json").out())
                    .contains("\"lost\":0,\"lost_by_listeners\":0,\"faults\":0");

            beside(0, "calibrate");

            assertThat(beside(0, "offsets --json").out()).contains("\"source\":\"host\"");
            assertThat(beside(0, "status --json").out())
                    .contains("\"faults\":0")
                    .doesNotContain("\"lost\":0,\"lost_by");
            assertThat(running.err()).doesNotContain("ERROR");
        }
    }

    @Test
    @Tag("thorough")
    void aClientThatEndsInAnyWayLeavesNothingInTheGateway() throws Exception {
        try (Run running = start()) {
            beside(0, "record first.csv --seconds 0.1");
            Program.eventually(() -> assertThat(clientThreads(running)).isEmpty());
            long sockets = sockets(running);

            try (Run signalled = recording("signalled.csv")) {
                signalled.stop();
                signalled.assertExit(0);
                int rows = Files.readAllLines(terminal.resolve("signalled.csv")).size() - 1;
                assertThat(signalled.out()).contains("\"samples\":" + rows + ",");
            }
            try (Run piped = new Run(terminal, true, "--state " + gateway.state + " watch")) {
                piped.process.getInputStream().close();
                piped.assertExit(0);
            }
            try (Run killed = recording("killed.csv")) {
                assertThat(clientThreads(running)).isNotEmpty();
                assertThat(killed.process.isAlive()).isTrue();
            }

            Program.eventually(() -> {
                assertThat(clientThreads(running)).isEmpty();
                assertThat(sockets(running)).isLessThanOrEqualTo(sockets);
            });
            assertThat(beside(0, "status --json").out()).contains("\"lost\":0,\"lost_by_listeners\":0");
            try (Run cutShort = recording("cut.csv")) {
                running.stop();
                cutShort.assertExit(1);
                assertThat(Files.readString(terminal.resolve("cut.csv"))).endsWith("\n");
            }
        }
    }

    @Test
    @Tag("thorough")
    void thePortOfAKilledGatewayIsNotTrusted() throws Exception {
        try (ServerSocket successor = new ServerSocket(0, 1, Endpoint.loopback())) {
            Files.createFile(Endpoint.file(gateway.state, successor.getLocalPort()));
            assertThat(beside(0, "status --json").out()).startsWith("{\"sensor\":\"imu0\"");

            try (Run starting = gateway.start()) {
                starting.await(() -> !Endpoint.ports(gateway.state).contains(successor.getLocalPort()));

                assertThat(beside(0, "status --json").out()).startsWith("{\"sensor\":\"pump\"");
            }
        }
    }

    @Test
    @Tag("thorough")
    void aGatewayThatStopsIsNotReplacedButACommandIsNoGateway() throws Exception {
        ProcessLock stopping = StateWriter.JAR_GATEWAY.tryLock(gateway.state).get();
        try (Run waiting = new Run(terminal, false, "--state " + gateway.state + " status")) {
            waiting.awaitOutput(gateway.state.toString());
            stopping.release();
            waiting.assertExit(1);
            assertThat(waiting.out()).isEmpty();
        }

        ProcessLock command = StateWriter.COMMAND.tryLock(gateway.state).get();
        assertThat(beside(0, "status").out()).contains("imu0");
        command.release();
    }

    /** As in Kura and Karaf, no launcher has a part in this framework. */
    @Test
    @Tag("thorough")
    void aContainerTakesCommandsWhileItHasAConfiguration() throws Exception {
        try (OwnJar jar = new OwnJar(Run.JAR.toFile());
                EmbeddedFelix felix = new EmbeddedFelix(
                        jar.sharedPackages(), Map.of(Options.STATE_PROPERTY, gateway.state.toString()))) {
            felix.start(jar);
            ConfigurationAdmin admin = felix.service(ConfigurationAdmin.class);
            for (String part : List.of("simulator", "driver")) {
                admin.createFactoryConfiguration("io.bmi160." + part, "?")
                        .update(new Hashtable<>(Map.of("sensor", "pump")));
            }
            assertThat(beside(1, "status").err()).contains("io.bmi160.control", "--state");

            Configuration control = admin.createFactoryConfiguration("io.bmi160.control", "?");
            control.update(new Hashtable<>());
            Program.eventually(() -> assertThat(Endpoint.ports(gateway.state)).hasSize(1));
            assertThat(beside(0, "status --json").out()).startsWith("{\"sensor\":\"pump\"");

            control.delete();
            Program.eventually(() -> assertThat(Endpoint.ports(gateway.state)).isEmpty());
        }
    }

    private Run start() throws Exception {
        Run running = gateway.start();
        running.awaitLine(".* accel .*");
        running.await(() -> !Endpoint.ports(gateway.state).isEmpty());
        return running;
    }

    private Run beside(int exitStatus, String arguments) throws Exception {
        return Run.expect(exitStatus, terminal, "--state " + gateway.state + " " + arguments);
    }

    private Run recording(String file) throws Exception {
        Run client = new Run(terminal, false, "--state " + gateway.state + " record --json " + file);
        client.awaitOutput(file);
        return client;
    }

    /** Linux keeps 15 characters of a thread's name. The server's own has only 14. */
    private static List<String> clientThreads(Run running) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path thread : list(running, "task")) {
            try {
                names.add(Files.readString(thread.resolve("comm")));
            } catch (IOException ended) {
                // It is no longer there.
            }
        }
        return names.stream().filter(name -> name.startsWith("bmi160-control-")).toList();
    }

    private static long sockets(Run running) throws IOException {
        long sockets = 0;
        for (Path descriptor : list(running, "fd")) {
            try {
                sockets += Files.readSymbolicLink(descriptor).toString().startsWith("socket:") ? 1 : 0;
            } catch (IOException closed) {
                // It is no longer there.
            }
        }
        return sockets;
    }

    private static List<Path> list(Run running, String name) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("/proc/" + running.process.pid(), name))) {
            return files.toList();
        }
    }
}
