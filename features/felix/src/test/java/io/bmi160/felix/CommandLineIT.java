package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options, exit statuses and configuration folder of the real jar. */
class CommandLineIT {
    private static final double START_S = 1_500_000_000;

    @TempDir
    Path folder;

    /** With the collector that Java chooses on a larger machine, which needs more of the heap. */
    @Test
    void theBuiltInConfigurationRunsQuietlyAndLeavesNothing() throws Exception {
        try (Run run = new Run(folder, false, List.of("-XX:-UseSerialGC", "-XX:+UseG1GC"), "status --json")) {
            run.assertExit(0);
            assertThat(run.out())
                    .startsWith("{\"sensor\":\"imu0\",\"state\":\"RUNNING\"")
                    .contains("\"accel.range.g\":\"8\"", "\"gyro.rate.hz\":\"200\"")
                    .hasLineCount(1);
            assertThat(run.err()).isEmpty();
            assertThat(folder.resolve("tmp")).isEmptyDirectory();
            assertThat(folder.resolve("state")).doesNotExist();
        }
    }

    @Test
    void aReplayComesOutAsItWentInAndTheSameEachTime() throws Exception {
        writeSway(2000, "");
        try (Run first = new Run(folder, false, "--replay in.csv --fast record a.csv --json");
                Run second = new Run(folder, false, "record b.csv --fast --replay in.csv")) {
            first.assertExit(0);
            second.assertExit(0);
            assertThat(folder.resolve("b.csv")).hasSameBinaryContentAs(folder.resolve("a.csv"));

            List<double[]> rows = rows(Files.readAllLines(folder.resolve("a.csv")));
            assertThat(first.out()).contains("\"samples\":" + rows.size() + ",\"lost\":0");
            // Ten seconds at 200 Hz, less at most the tenth of a second that the gyroscope takes to start.
            assertThat(rows.size()).isBetween(1975, 2001);
            assertThat(rows.get(rows.size() - 1)[0]).isBetween(START_S + 9.989, START_S + 9.996);
            for (double[] row : rows.subList(10, rows.size())) {
                // The chip's filter lags by some milliseconds, and it has noise, bias and a gain error.
                assertThat(row[1]).isCloseTo(5 * sway(row[0] - START_S), within(0.7));
                assertThat(row[6]).isCloseTo(sway(row[0] - START_S), within(0.1));
            }
        }
    }

    @Test
    @Tag("thorough")
    void probeReachesTheBusBundlesAndWritesNothingWithoutAChip() throws Exception {
        Run run = Run.expect(1, folder, "probe missing/i2c-1 --write found --json");
        assertThat(run.out())
                .startsWith("{\"found\":0,")
                .contains("\"address\":\"0x69\"", "\"outcome\":\"unreachable\"", "missing/i2c-1")
                .hasLineCount(1);
        assertThat(folder.resolve("found")).doesNotExist();
    }

    @Test
    @Tag("thorough")
    void secondsCountSampleTimeAtAnOverriddenRate() throws Exception {
        Run run = Run.expect(0, folder, "--fast --set driver.accel.rate.hz=1600 record out.csv --seconds 30 --json");
        assertThat(run.out()).contains("\"samples\":48000,\"lost\":0");
    }

    @Test
    @Tag("thorough")
    void aBadLineInAReplayFailsBeforeAnythingIsRecorded() throws Exception {
        writeSway(400, "1500000002.0,oops,0,0,0,0,0\n");
        Run run = Run.expect(1, folder, "--replay in.csv --fast record out.csv");
        assertThat(run.err()).contains("in.csv", "402", "oops");
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }

    @Test
    void aValueThatIsNotAllowedIsWrongUsage() throws Exception {
        assertOneError(2, "--set driver.accel.rate.hz=123 status", "accel.rate.hz.*123.*1600");
    }

    @ParameterizedTest
    @Tag("thorough")
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | stauts | stauts.*status",
                "2 | --set driver.colour=red | colour",
                "2 | --set motor.speed=1 status | motor.*driver.*simulator",
                "2 | --config nowhere status | nowhere",
                "1 | --replay missing.csv record out.csv | missing.csv",
                "1 | --set driver.sensor=other record out.csv | other.*NO_BUS"
            })
    void aMistakeGetsItsExitStatusAndOneMessage(int exitStatus, String arguments, String pattern) throws Exception {
        assertOneError(exitStatus, arguments, pattern);
    }

    private void assertOneError(int exitStatus, String arguments, String pattern) throws Exception {
        Run run = Run.expect(exitStatus, folder, arguments);
        assertThat(run.err().lines().filter(line -> line.startsWith("error: ")))
                .singleElement()
                .asString()
                .containsPattern(pattern);
        assertThat(run.err()).doesNotContain("Exception");
        if (exitStatus == 2) {
            assertThat(run.err()).as("wrong usage is not logged too").doesNotContainPattern("(WARN|ERROR).*" + pattern);
        }
        assertThat(run.out()).isEmpty();
    }

    @Test
    @Tag("thorough")
    void helpNeedsNoConfiguration() throws Exception {
        assertThat(Run.expect(0, folder, "--config nowhere --help").out()).contains("--replay FILE", "record FILE");
    }

    /** Sends SIGTERM, which the JVM treats as it does SIGINT: a build in the background has SIGINT turned off. */
    @Test
    void aSignalEndsARecordingWhole() throws Exception {
        Path file = folder.resolve("out.csv.gz");
        try (Run run = new Run(folder, false, "record out.csv.gz --json")) {
            run.await(() -> run.err().contains("out.csv.gz"));
            run.process.toHandle().destroy();
            run.assertExit(0);
            try (BufferedReader reader = new BufferedReader(
                    new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
                assertThat(run.out())
                        .contains("\"samples\":" + rows(reader.lines().toList()).size() + ",");
            }
        }
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    @Tag("thorough")
    void aRunInVirtualTimeEndsWhenItsPipeCloses() throws Exception {
        try (Run run = new Run(folder, true, "--fast --set web.port=0")) {
            try (BufferedReader out = run.process.inputReader()) {
                assertThat(out.readLine()).contains("imu0", "accel", "gyro");
            }
            run.assertExit(0);
            assertThat(run.err().lines()).allMatch(line -> line.matches(".*INFO .*http://.*"));
        }
    }

    @Test
    void editsApplyLiveAndOnlyTheGatewayStartsOnTheLastGoodOne() throws Exception {
        Path config = Files.createDirectory(folder.resolve("config"));
        Path driver = Files.writeString(config.resolve("io.bmi160.driver-a.cfg"), "gyro.rate.hz = 100");
        Path simulator = config.resolve("io.bmi160.simulator-a.cfg");
        String accelOnly = "(?!.*gyro).* imu0  accel .*";
        try (Run run = new Run(folder, false, "--config config")) {
            run.awaitLine(".*NO_BUS.*");
            Files.writeString(simulator, "scene = still");
            run.awaitLine(".* accel .* gyro .*");
            Files.writeString(driver, "\uFEFFgyro.rate.hz = \"0\" \r\n");
            run.awaitLine(accelOnly);
            Files.writeString(driver, "gyro.rate.hz = 123");
            run.await(() -> run.err().contains("'123'"));
            run.awaitLine(accelOnly);
            Files.delete(simulator);
            run.awaitLine(".*NO_BUS.*");
        }
        Files.writeString(simulator, "scene = still");

        assertThat(Run.expect(2, folder, "--config config status").err())
                .contains(driver.getFileName().toString(), "gyro.rate.hz");

        try (Run run = new Run(folder, false, "--config config")) {
            run.awaitLine(accelOnly);
            assertThat(run.err()).contains("gyro.rate.hz", "'123'");
        }
    }

    @Test
    @Tag("thorough")
    void aGatewayThatHasNoGoodConfigurationDoesNotStart() throws Exception {
        Gateway gateway = new Gateway(folder);
        gateway.configure("driver-a", "gyro.rate.hz = 123");
        gateway.configure("simulator-a", "scene = still");

        assertThat(gateway.run(2).err()).contains("gyro.rate.hz", "'123'");
    }

    @Test
    @Tag("thorough")
    void ratesThatTheBusCannotCarryFailACommandButNotTheGateway() throws Exception {
        Path config = Files.createDirectory(folder.resolve("config"));
        Path driver = Files.writeString(config.resolve("io.bmi160.driver-a.cfg"), "gyro.rate.hz = 0");
        Files.writeString(config.resolve("io.bmi160.simulator-a.cfg"), "bus = i2c\nbus.speed.hz = 100000");
        try (Run run = new Run(folder, false, "--config config")) {
            run.awaitLine(".* imu0  accel .*");
        }
        Files.writeString(driver, "gyro.rate.hz = 1600");

        assertThat(Run.expect(1, folder, "--config config record out.csv").err())
                .contains("800 Hz");
        assertThat(folder.resolve("out.csv")).doesNotExist();
        try (Run run = new Run(folder, false, "--config config")) {
            run.awaitLine("(?!.*gyro).* imu0  accel .*");
            assertThat(run.err()).contains("800 Hz");
        }
    }

    private static double sway(double seconds) {
        return Math.sin(Math.PI * seconds);
    }

    private void writeSway(int rows, String tail) throws IOException {
        StringBuilder csv = new StringBuilder("time_s,ax_mps2,ay_mps2,az_mps2,gx_radps,gy_radps,gz_radps\n");
        for (int i = 0; i < rows; i++) {
            double t = i / 200.0;
            csv.append(String.format(Locale.ROOT, "%.3f,%.5f,0,9.81,0,0,%.5f\n", START_S + t, 5 * sway(t), sway(t)));
        }
        Files.writeString(folder.resolve("in.csv"), csv + tail);
    }

    private static List<double[]> rows(List<String> lines) {
        List<double[]> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            rows.add(Arrays.stream(line.split(",", -1))
                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                    .toArray());
        }
        return rows;
    }
}
