package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What {@code config/cellular} costs, over TLS. With {@code -Dcellular.quarters=N} the example runs as it stands for so
 * many quarters of an hour. Otherwise its intervals are 300 times shorter, which leaves out keep-alives and the flash.
 * {@code -Dcellular.disk=FOLDER} puts the state on a device that nothing else writes to, and counts the writes there,
 * those of the file system's journal included.
 */
@Tag("thorough")
class CellularIT {
    private static final int QUARTERS = Integer.getInteger("cellular.quarters", 0);
    private static final String DISK = System.getProperty("cellular.disk");
    private static final int TRENDS_A_QUARTER = 3;
    private static final int QUARTERS_A_DAY = 96;
    private static final int DAYS_A_MONTH = 31;
    private static final int CONNECTIONS_A_DAY = 10;

    /** IPv4 and TCP with timestamps, for the segment and again for its acknowledgement. */
    private static final int HEADER_BYTES = 2 * 52;

    @TempDir
    Path folder;

    private record Count(long bytes, long segments, long writtenBytes) {
        Count(CountingRelay relay, Program run) throws IOException {
            this(relay.bytes.get(), relay.segments.get(), written(run));
        }
    }

    private static long written(Program run) throws IOException {
        if (DISK != null) {
            Path device = Path.of(Files.getFileStore(Path.of(DISK)).name()).getFileName();
            String counts = Files.readString(Path.of("/sys/class/block/" + device + "/stat"));
            return 512 * Long.parseLong(counts.trim().split(" +", -1)[6]);
        }
        return Files.readAllLines(Path.of("/proc/" + run.process.pid() + "/io")).stream()
                .filter(line -> line.startsWith("write_bytes"))
                .mapToLong(line -> Long.parseLong(line.split(" ")[1]))
                .sum();
    }

    @Test
    void thePumpSendsAtMost30MegabytesAMonthAndWritesAtMost100ADay() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder);
                CountingRelay relay = new CountingRelay(broker.tlsPort)) {
            Gateway gateway = new Gateway(folder);
            gateway.copyExample("cellular");
            String url = "url = mqtts://127.0.0.1:" + relay.port();
            change(gateway, "mqtt-broker", url, "tls.ca.file = ca.crt", Mosquitto.LOGIN);
            if (QUARTERS == 0) {
                change(gateway, "mqtt-broker", "trend.interval.s = 1", "interval.s = 3");
                change(gateway, "history-motor", "interval.s = 1");
                change(gateway, "history-pump", "interval.s = 1");
            }
            if (DISK != null) {
                Files.delete(gateway.state);
                Files.createSymbolicLink(gateway.state, Files.createTempDirectory(Path.of(DISK), "state"));
            }
            try (Program run = startAsAService(gateway)) {
                eventually(() -> assertThat(broker.received(".*/readings")).hasSizeGreaterThanOrEqualTo(2));
                Count connection = new Count(relay, run);
                if (QUARTERS > 0) {
                    gateway.run(0, "vibration --baseline --sensor motor");
                    gateway.run(0, "vibration --baseline --sensor pump");
                }
                int first = awaitTrends(
                        broker, run, broker.received(".*/motor/trend").size() + 1);
                Count before = new Count(relay, run);
                int last = awaitTrends(broker, run, first + Math.max(1, QUARTERS) * TRENDS_A_QUARTER);
                Count after = new Count(relay, run);

                double perDay = (double) QUARTERS_A_DAY * TRENDS_A_QUARTER / (last - first) / 1e6;
                double socket = perDay * (after.bytes - before.bytes) * DAYS_A_MONTH;
                double headers = perDay * (after.segments - before.segments) * HEADER_BYTES * DAYS_A_MONTH;
                double connecting = (connection.bytes + connection.segments * HEADER_BYTES)
                        * CONNECTIONS_A_DAY
                        * DAYS_A_MONTH
                        / 1e6;
                double written = perDay * (after.writtenBytes - before.writtenBytes);
                System.out.printf(
                        "MB a month: %.1f at the socket, %.1f of TCP/IP headers, %.1f to connect (%d bytes each)%n",
                        socket, headers, connecting, connection.bytes);
                assertThat(relay.connections).hasValue(1);
                assertThat(socket + headers + connecting).isBetween(1.0, 30.0);
                if (QUARTERS > 0) {
                    System.out.printf("MB a day written: %.1f%n", written);
                    assertThat(written).as("not on a tmpfs").isBetween(1.0, 100.0);
                }
                assertThat(broker.received(".*/motor/trend")
                                .get(last - 1)
                                .get("readings")
                                .toString())
                        .contains("vibration.velocity.rms.mmps", "temperature.c")
                        .doesNotContain("gyro", "null");
                assertThat(run.err()).doesNotContainPattern("WARN.*(mqtt|history|refused)");
            }
        }
    }

    /** As in the systemd unit, the status lines and Java's own counters stay off the disk. */
    private Program startAsAService(Gateway gateway) throws IOException {
        return new Program(
                folder,
                "sh",
                "-c",
                "exec \"$@\" >/dev/null",
                "sh",
                System.getProperty("java.home") + "/bin/java",
                "-Xmx32m",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                System.getProperty("project.root") + "/features/felix/target/bmi160.jar",
                "--config",
                gateway.file("mqtt-broker").getParent().toString(),
                "--state",
                gateway.state.toString());
    }

    /** Returns how many each sensor has sent, once that is the same for both and enough. */
    private static int awaitTrends(Mosquitto broker, Program run, int least) throws Exception {
        while (true) {
            int motor = broker.received(".*/motor/trend").size();
            if (motor >= least && motor == broker.received(".*/pump/trend").size()) {
                return motor;
            }
            assertThat(run.process.isAlive()).as(run.err()).isTrue();
            assertThat(broker.received(".*/readings")).as("a trend is overdue").hasSizeLessThan(2 * (least + 40));
            Thread.sleep(QUARTERS == 0 ? 100 : 5000);
        }
    }

    private static void change(Gateway gateway, String name, String... settings) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(gateway.file(name)));
        for (String setting : settings) {
            lines.removeIf(line -> line.startsWith(setting.substring(0, setting.indexOf('=') + 1)));
            lines.add(setting);
        }
        gateway.configure(name, lines.toArray(String[]::new));
    }
}
