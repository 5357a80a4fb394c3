package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The history through the real jar: filled from a recording, beside a gateway, after a kill, and without its native code. */
class HistoryIT {
    private static final long START_SECONDS = 1_767_225_600;
    private static final double GRAVITY_MPS2 = 9.80665;
    private static final String VELOCITY = "vibration.velocity.rms.mmps";

    @TempDir
    Path folder;

    private Gateway gateway;

    @BeforeEach
    void configure() throws IOException {
        gateway = new Gateway(folder);
        for (String part : List.of("driver", "simulator", "vibration", "shock")) {
            gateway.configure(part + "-imu0", "sensor = imu0");
        }
        gateway.configure("history-imu0", "sensor = imu0");
    }

    @Test
    void aRecordingFillsItWithOneBadWindowOneShockAndAHole() throws Exception {
        StringBuilder rows = new StringBuilder("time_s,ax_mps2,ay_mps2,az_mps2\n");
        for (int i = 0; i < 80 * 400; i++) {
            double seconds = i / 400.0;
            double x = (seconds >= 14 && seconds < 16 ? 3 : 1) * Math.sin(2 * Math.PI * 25 * seconds);
            if (seconds < 30 || seconds >= 60) {
                rows.append(String.format(
                        Locale.ROOT,
                        "%.4f,%.5f,0,%.5f%n",
                        START_SECONDS + seconds,
                        x,
                        i == 68 * 400 ? 50 : GRAVITY_MPS2));
            }
        }
        Files.writeString(folder.resolve("pump.csv"), rows);

        List<double[]> trend = csv(
                gateway.run(0, "--input pump.csv history", VELOCITY, "--csv").out());

        double mmps = 1000 / (2 * Math.PI * 25) / Math.sqrt(2);
        assertThat(trend).extracting(row -> row[0] - START_SECONDS).containsExactly(10.0, 20.0, 30.0, 70.0, 80.0);
        assertThat(trend.get(0)[4]).isCloseTo(mmps, within(0.1));
        assertThat(trend.get(1)[2]).isCloseTo(mmps, within(0.1));
        assertThat(trend.get(1)[3]).isCloseTo(mmps * (4 + 3) / 5, within(0.1));
        assertThat(trend.get(1)[4]).isCloseTo(3 * mmps, within(0.3));
        assertThat(gateway.state.resolve("history")).doesNotExist();
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
        assertThat(gateway.run(0, "history shock.last.peak.mps2 --since 2026-01-01 --json")
                        .out()
                        .lines())
                .singleElement()
                .asString()
                .contains("\"time_s\":" + (START_SECONDS + 70), "\"max\":50");
    }

    @Test
    @Tag("thorough")
    void aGatewayAnswersAndWhatItStoredOutlastsAKill() throws Exception {
        gateway.configure("history-imu0", "interval.s = 1");
        try (Run running = gateway.start()) {
            running.await(() -> Files.exists(gateway.state.resolve("simulated/history/imu0.db")));
            gateway.run(0, "config set shock.after.s=1");
            Program.eventually(() -> assertThat(
                            gateway.run(0, "history events --json").out())
                    .contains("\"part\":\"shock\",\"change\":\"set\",\"key\":\"after.s\",\"old\":\"2\",\"new\":\"1\"")
                    .doesNotContain("outage"));
            Program.eventually(() -> assertThat(
                            csv(gateway.run(0, "history temperature.c --csv").out()))
                    .hasSizeGreaterThan(7));
        }
        assertThat(csv(gateway.run(0, "history temperature.c --csv").out())).hasSizeGreaterThan(1);

        assertThat(gateway.run(0, "history events --seconds 1 --since 1h --type outage.begin,outage.end --json")
                        .out()
                        .lines())
                .hasSize(2)
                .allMatch(line -> line.contains("\"of\":\"gateway\""));
    }

    @Test
    @Tag("thorough")
    void withoutItsNativeCodeItSaysWhyAndAllElseWorks() throws Exception {
        gateway.javaOptions.add("-Dio.bmi160.sqlite.library=" + Files.writeString(folder.resolve("other.so"), "text"));
        try (Run running = gateway.start()) {
            running.awaitOutput("io.bmi160.sqlite.library");

            assertThat(gateway.run(0, "readings --json").out()).contains("\"state\":\"RUNNING\"", "native library");
            assertThat(gateway.run(1, "history running").err()).contains("native library", "io.bmi160.sqlite.library");
        }
    }

    private static List<double[]> csv(String text) {
        return text.lines()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .limit(5)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
