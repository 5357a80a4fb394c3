package io.bmi160.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.ConfiguredPart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(30)
class BasicCommandsTest {
    record Part(String part, String sensor, boolean isConfigured, Optional<String> configurationError)
            implements ConfiguredPart {}

    private final Bench bench = new Bench();
    private final FakeSensor sensor = bench.addSensor("imu0");

    @TempDir
    Path folder;

    @Test
    void statusHoldsEverythingAsOfTheFirstBatch() {
        assertThat(bench.run("status", "--json")).isZero();
        assertThat(bench.out).hasToString("""
                {"sensor":"imu0","state":"RUNNING","problem":null,"warnings":[],"chip":"BMI160","bus":"a bench",\
                "interrupt_lines":null,"interrupts":0,"configuration_error":null,\
                "accel":{"nominal_rate_hz":100,"rate_hz":100,"range_mps2":78.5,"power":"low","samples":10,"lost":3,"unsettled":0},\
                "gyro":{"nominal_rate_hz":0,"rate_hz":0,"range_radps":0,"power":"suspend","samples":0,"lost":0,"unsettled":0},\
                "mag":{"nominal_rate_hz":0,"rate_hz":0,"range_ut":0,"power":"suspend","samples":0,"lost":0,"unsettled":0},\
                "samples":10,"lost":3,"lost_by_listeners":4,"faults":5,"last_fault":"a loose wire",\
                "typical_current_ua":78,"temperature_c":23.5,"settings":{"mount":"x,y,z"},"features":{},"refused":[]}
                """);
    }

    @Test
    void statusShowsWarningsAndInterruptsOnlyWhereThereAreAny() {
        assertThat(bench.run("status")).isZero();
        assertThat(bench.out).doesNotContain("warning", "interrupt");

        sensor.warnings = List.of("The line stays silent.");
        sensor.interruptLines = "INT1 on GPIO17";
        assertThat(bench.run("status")).isZero();
        assertThat(bench.out)
                .contains("warning: The line stays silent.", "INT1 on GPIO17")
                .containsPattern("interrupts: +7");
    }

    @Test
    void statusListsRatesThatOnlyTheBusRefused() {
        sensor.configurationError = "The bus is too slow.";
        bench.parts.put(new Part("driver", "imu0", true, Optional.empty()), Map.of("kura.service.pid", "pump"));

        assertThat(bench.run("status")).isZero();
        assertThat(bench.out).contains("refused: pump\n  The bus is too slow.");
    }

    @Test
    void statusOfAFailedSensorIsPrintedWithTheRefusalsThatConcernIt() {
        sensor.neverRuns("Nothing answers.");
        bench.addSensor("imu1");
        bench.parts.put(
                new Part("spi", "imu0", true, Optional.of("wires = '5' is not allowed.")),
                Map.of("felix.fileinstall.filename", "/etc/spi.cfg"));
        bench.parts.put(new Part("i2c", "imu1", true, Optional.of("Another sensor's.")), Map.of());
        bench.parts.put(new Part("mag", "imu7", false, Optional.of("An orphan's.")), Map.of());

        assertThat(bench.run("status", "--sensor", "imu0")).isEqualTo(1);
        assertThat(bench.out)
                .containsPattern("problem: +Nothing answers.")
                .contains("refused: /etc/spi.cfg\n  wires = '5' is not allowed.\n  The last good", "An orphan's.")
                .doesNotContain("Another sensor's.");
    }

    @Test
    void watchPrintsALineForEachSecondInAPipe() {
        assertThat(bench.run("watch", "--seconds", "2")).isZero();
        assertThat(bench.out).hasToString("""
                1970-01-01T00:00:00.089Z imu0  accel   9.000   0.000   9.800 m/s^2  23.5 C  lost 3
                1970-01-01T00:00:01.089Z imu0  accel 109.000   0.000   9.800 m/s^2 CLIPPED  23.5 C  lost 3
                """);
    }

    @Test
    void watchCoversEverySensor() {
        bench.addSensor("imu1");
        assertThat(bench.run("watch", "--seconds", "1", "--json")).isZero();
        assertThat(bench.out.toString().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("{\"time_s\":0.089999,\"sensor\":\"imu0\""),
                        line -> assertThat(line).contains("imu1", "\"accel_mps2\":{\"x\":9,\"y\":0,\"z\":9.8}"));
    }

    @Test
    void watchDrawsAFrameOnATerminalAndLeavesTheCursorBelowIt() {
        bench.terminal = true;
        bench.run("watch", "--seconds", "1");
        assertThat(bench.out).containsPattern("accel +99.000 +0.000 +9.800").endsWith("\r\033[6A\r\033[6B\n");
        assertThat(bench.out.chars().filter(c -> c == '\n')).hasSize(6 + 1);
    }

    @Test
    void watchEndsQuietlyWhenThePipeClosesButNotWhenTheDiskFills() {
        bench.writesBeforeFailure = 1;
        bench.writeFailure = "Broken pipe";
        assertThat(bench.run("watch")).isZero();
        assertThat(bench.err).isEmpty();

        bench.writeFailure = "No space left on device";
        assertThat(bench.run("watch")).isEqualTo(1);
        assertThat(bench.err).contains("No space left on device");
    }

    @Test
    void aWaitingWatchShowsTheProblemInsteadOfFailing() {
        sensor.neverRuns("Nothing answers.");
        bench.writesBeforeFailure = 1;
        bench.writeFailure = "Broken pipe";
        assertThat(bench.run("watch", "--wait")).isZero();
        assertThat(bench.out).contains("imu0  RECOVERING: Nothing answers.");
    }

    @Test
    void recordWritesTheSecondsAskedFor() throws IOException {
        Path file = folder.resolve("out.csv");
        assertThat(bench.run("record", file.toString(), "--seconds", "1.5", "--json"))
                .isZero();
        assertThat(bench.out).contains("\"samples\":150,\"lost\":0");
        assertThat(bench.err).contains("Recording to " + file);
        assertThat(Files.readAllLines(file)).hasSize(151).last().asString().startsWith("1.489999,149.0");
    }

    @ParameterizedTest
    @CsvSource({"20, 80, 20", "45, 55, 45", "300, 50, 50"})
    void everySampleOfTheSecondsAskedForIsRecordedOrCountedAsLost(int outage, int samples, int lost) {
        sensor.lostAfter50 = outage;
        bench.run("record", folder + "/out.csv", "--seconds", "1", "--json");
        assertThat(bench.out).contains("\"samples\":" + samples + ",\"lost\":" + lost + ",");
    }

    @Test
    void recordOverwritesOnlyWithForceAndOnlyWithSamples() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "precious");
        assertThat(bench.run("record", file.toString(), "--seconds", "1")).isEqualTo(1);
        assertThat(bench.err).contains("--force");

        sensor.startFailure = "No replay.";
        assertThat(bench.run("record", file.toString(), "--force")).isEqualTo(1);
        assertThat(file).hasContent("precious");

        sensor.startFailure = null;
        assertThat(bench.run("record", file.toString(), "--seconds", "1", "--force"))
                .isZero();
        assertThat(Files.readAllLines(file)).hasSize(101);
    }

    @Test
    void recordNeverOverwritesWhatIsBeingReplayed() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), "precious");
        bench.playbacks.put(sensor, Map.of("replay", folder + "/./in.csv"));
        assertThat(bench.run("record", file.toString(), "--force")).isEqualTo(2);
        assertThat(file).hasContent("precious");
    }

    @Test
    void recordKeepsWhatCameBeforeABrokenLine() throws IOException {
        Path file = folder.resolve("out.csv");
        sensor.endNanos = OptionalLong.of(20 * FakeSensor.PERIOD_NANOS);
        sensor.failure = "in.csv, line 23: not a number.";
        assertThat(bench.run("record", file.toString())).isEqualTo(1);
        assertThat(bench.err).contains("in.csv, line 23", "21 samples", file.toString());
        assertThat(Files.readAllLines(file)).hasSize(22);
    }

    @Test
    void recordNamesAMissingFolder() {
        assertThat(bench.run("record", folder + "/no/out.csv")).isEqualTo(1);
        assertThat(bench.err).contains("folder " + folder.resolve("no"));
    }
}
