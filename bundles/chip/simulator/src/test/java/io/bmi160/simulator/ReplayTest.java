package io.bmi160.simulator;

import static io.bmi160.simulator.Host.G;
import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.api.StreamType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static final double START_SECONDS = 1_700_000_000;

    private final Truth truth = new Truth();

    @TempDir
    Path folder;

    private Path recording(int rows, IntToDoubleFunction secondsOfRow, IntToDoubleFunction xOfRow) throws IOException {
        StringBuilder text = new StringBuilder("time_s,ax_mps2,ay_mps2,az_mps2\n");
        for (int row = 0; row < rows; row++) {
            text.append(String.format(
                    Locale.ROOT, "%.6f,%.6f,0,9%n", secondsOfRow.applyAsDouble(row), xOfRow.applyAsDouble(row)));
        }
        return Files.writeString(folder.resolve("motion.csv"), text);
    }

    private Path tone(int rows, double rateHz, double toneHz) throws IOException {
        return recording(
                rows, row -> START_SECONDS + row / rateHz, row -> Math.cos(2 * Math.PI * toneHz * row / rateHz));
    }

    private static double x(Motion motion, double seconds) {
        double[] xyz = new double[3];
        motion.acceleration(seconds, xyz);
        return xyz[0];
    }

    @Test
    void theFirstSampleIsTheFirstRowAndTheLastIsTheLast() throws IOException {
        Host host = Host.of(quiet().observer(truth).motion(Motion.replay(tone(500, 100, 3))));
        host.accelOn().gyroOn().waitMicros(3_000_000);
        assertThat(host.chip.replayEndNanos()).isEmpty();
        long end = host.fifo(0xD0).frames(600).chip.replayEndNanos().orElseThrow();

        List<Truth.Made> accel = truth.of(StreamType.ACCEL);
        assertThat(accel.get(0).nanos() + host.chip.clock().wallOffsetNanos()).isEqualTo(1_700_000_000_000_000_000L);
        assertThat(accel.stream().filter(made -> made.nanos() < end)).hasSize(500);
        for (int row = 0; row < 600; row++) {
            double expected = Math.cos(2 * Math.PI * 3 * Math.min(row, 499) / 100);
            assertThat(accel.get(row).xyz()[0]).as("row %d", row).isCloseTo(expected, within(row < 495 ? 0.002 : 0.03));
        }
        assertThat(truth.axis(StreamType.GYRO, 0)).containsOnly(0);
        assertThat(host.chip.replayFailure()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0x50, 0x07, 1", "0x7B, 0x0B, 0"})
    void withTheFifoOffAnEngineOrTheStepCounterStartsIt(int address, int value, int anyMotions) throws IOException {
        Host host = Host.unsmoothed(Motion.replay(recording(101, row -> 50 + row / 100.0, row -> row < 20 ? 0 : 1)));
        assertThat(host.untilMillis(2995).chip.replayEndNanos()).isEmpty();
        host.set(address, value).untilMillis(5000);
        assertThat(host.chip.replayEndNanos().orElseThrow()).isCloseTo(4_250_000_000L, within(2L));
        assertThat(host.chip.firedNanos(Engine.ANY_MOTION))
                .hasSize(anyMotions)
                .allSatisfy(nanos ->
                        assertThat(nanos + host.chip.clock().wallOffsetNanos()).isCloseTo(50_200_000_000L, within(2L)));
    }

    @ParameterizedTest
    @CsvSource({"205, 210", "305, 260"})
    void aFrameDuringTheLeadInIsTheFirstRow(int fifoOnMillis, int beginMillis) throws IOException {
        Host host = Host.of(quiet().motion(Motion.replay(tone(500, 100, 3))))
                .accelOn()
                .set(0x52, 0x08);
        host.untilMillis(fifoOnMillis).set(0x47, 0x50).frames(10).caughtUp();
        assertThat(1_700_000_000_000_000_000L - host.chip.clock().wallOffsetNanos())
                .isCloseTo(beginMillis * 1_000_000L, within(2L));
    }

    @Test
    void aRecordedFieldArrivesInTheFrameOfItsOwnTime() throws IOException {
        Path file = Files.writeString(
                folder.resolve("mag.csv"), "time_s,mx_ut,my_ut,mz_ut\n0,1,2,3\n0.04,10,20,30\n0.08,-50,0,7\n");
        MagHost.awake(quiet().observer(truth).motion(Motion.replay(file))).preset(4, 14).stream(6, 0x03)
                .frames(10)
                .fifo(0x30)
                .frames(12)
                .caughtUp();
        assertThat(truth.axis(StreamType.MAG, 0)).containsExactly(new double[] {1, 10, -50}, within(0.2));
        assertThat(truth.axis(StreamType.MAG, 2)).containsExactly(new double[] {3, 30, 7}, within(0.2));
    }

    @Test
    void betweenRowsAToneNearTheLimitKeepsItsShape() throws IOException {
        Motion replay = Motion.replay(tone(1000, 100, 44));
        for (double seconds = 1; seconds < 9; seconds += 0.0137) {
            assertThat(x(replay, seconds)).isCloseTo(Math.cos(2 * Math.PI * 44 * seconds), within(0.001));
        }
    }

    @Test
    @Tag("thorough")
    void whatTheChipCannotSampleIsTakenOut() throws IOException {
        Motion replay = Motion.replay(tone(10_000, 10_000, 1500));
        for (int sample = 400; sample < 1200; sample++) {
            assertThat(x(replay, sample / 1600.0)).isCloseTo(0, within(0.001));
        }
    }

    @Test
    void unevenRowsAndAGapAreHitExactly() throws IOException {
        IntToDoubleFunction time = row -> row * 0.01 + (row % 3) * 0.002 + (row > 50 ? 0.22 : 0);
        Motion replay = Motion.replay(recording(100, time, row -> row % 7));
        for (int row = 0; row < 100; row++) {
            assertThat(x(replay, time.applyAsDouble(row))).isCloseTo(row % 7, within(1e-4));
        }
    }

    @Test
    void rowsThatShareATimeAreSpreadOut() throws IOException {
        Motion replay = Motion.replay(recording(401, row -> (row - row % 4) * 0.01, row -> row % 7));
        for (int row = 0; row < 400; row++) {
            assertThat(x(replay, row * 0.01)).isCloseTo(row % 7, within(1e-4));
        }
    }

    @Test
    void oneRowAndRowsAllAtOneTimeAreHeld() throws IOException {
        assertThat(x(Motion.replay(recording(1, row -> 5, row -> 2)), 1)).isEqualTo(2);
        assertThat(x(Motion.replay(recording(5000, row -> 5, row -> 3)), 1)).isEqualTo(3);
    }

    @Test
    void aSlowerStreamKeepsItsOwnRowsAndAMissingOneLiesStill() throws IOException {
        Path file = Files.writeString(
                folder.resolve("gyro.csv"),
                "time_s,gx_radps,gy_radps,gz_radps,mx_ut,my_ut,mz_ut\n0,,,,1,1,1\n1,1,2,3,1,1,1\n2,,,,1,1,1\n3,4,5,6,1,1,1\n");
        double[] xyz = new double[3];
        Motion replay = Motion.replay(file);
        replay.angularRate(2, xyz);
        assertThat(xyz).containsExactly(new double[] {2.5, 3.5, 4.5}, within(1e-4));
        replay.acceleration(2, xyz);
        assertThat(xyz).containsExactly(0, 0, G);
    }

    @Test
    void noEngineFeelsAnAccelerationThatTheFileLacks() throws IOException {
        Path file = Files.writeString(folder.resolve("gyro.csv"), "time_s,gx_dps,gy_dps,gz_dps\n0,0,0,1\n9,0,0,1\n");
        Host host = Host.unsmoothed(Motion.replay(file)).set(0x50, 0x80).untilMillis(5000);
        assertThat(host.chip.fired(Engine.FLAT)).isZero();
        host.chip.setMotion(Motion.still());
        assertThat(host.untilMillis(10_000).chip.fired(Engine.FLAT)).isEqualTo(1);
    }

    @Test
    void theRowsBeyondAHoleDoNotRingIntoThoseBeforeIt() throws IOException {
        Motion replay =
                Motion.replay(recording(200, row -> row * 0.01 + (row < 100 ? 0 : 1), row -> row < 100 ? 0 : 7));
        assertThat(x(replay, 0.985)).isZero();
        assertThat(x(replay, 2.005)).isCloseTo(7, within(1e-9));
    }

    @Test
    void goingFarBackReadsTheFileAgain() throws IOException {
        Motion replay = Motion.replay(recording(10_000, row -> row * 0.01, row -> row));
        assertThat(x(replay, 95)).isCloseTo(9500, within(1e-3));
        assertThat(x(replay, 2)).isCloseTo(200, within(1e-3));
    }

    @Test
    void aBadLastLineIsFoundAtOnce() throws IOException {
        Path file = tone(500, 100, 3);
        Files.writeString(file, Files.readString(file) + "1700000006,oops,0,0\n");
        assertThatThrownBy(() -> Motion.replay(file)).hasMessageContaining("line 502");
        Files.writeString(file, "time_s,mx_ut,my_ut,mz_ut\n0,,,\n");
        assertThatThrownBy(() -> Motion.replay(file)).hasMessageContaining(file.toString());
    }

    @Test
    void aFileThatShrinksEndsTheReplayWithACause() throws IOException {
        Host host = Host.of(quiet().observer(truth).motion(Motion.replay(tone(500, 100, 3))));
        tone(200, 100, 3);
        long end = host.accelOn().fifo(0x50).frames(300).chip.replayEndNanos().orElseThrow();
        assertThat(truth.all.stream().filter(made -> made.nanos() < end)).hasSize(200);
        assertThat(host.chip.replayFailure().orElseThrow()).contains(".csv", "copy");
    }

    /** The trials are the BROAD benchmark's. The chip's clock is bent so that a frame falls on every seventh row. */
    @ParameterizedTest
    @ValueSource(strings = {"07_undisturbed_fast_rotation_B", "30_disturbed_stationary_magnet_C"})
    @Tag("thorough")
    void aRealFieldComesOutWithinTheNoise(String name) throws IOException {
        Path file = Path.of(System.getProperty("recordings.dir", ""), "orientation", name + ".csv.gz");
        List<double[]> rows = rows(file, 21_000);
        SimulatedChip.Builder builder = SimulatedChip.builder().observer(truth).motion(Motion.replay(file));
        Host host = MagHost.awake(builder.driftPpm((0.02 / (7 * 0.0035) - 1) * 1e6)).preset(4, 14).stream(7, 0x03);
        assertThat(host.frames(10).fifo(0x30).waitMicros(74_000_000).complaints())
                .isEmpty();
        for (int axis = 0; axis < 3; axis++) {
            int column = 7 + axis;
            double[] out = truth.axis(StreamType.MAG, axis);
            double[] error = IntStream.range(0, 3000)
                    .mapToDouble(i -> out[i] - rows.get(7 * i)[column])
                    .toArray();
            assertThat(Truth.deviation(error)).isBetween(0.55, 0.65);
            assertThat(Truth.mean(error)).isCloseTo(0, within(0.05));
        }
        host.chip.shutDown();
    }

    private static List<double[]> rows(Path file, int count) throws IOException {
        assumeTrue(Files.exists(file), "There is no recording at " + file);
        try (var in = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            return in.lines()
                    .skip(1)
                    .limit(count)
                    .map(line -> Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"room1", "room6", "corridor4"})
    @Tag("thorough")
    void aRealRecordingComesOutAsItWentIn(String name) throws IOException {
        Path file = Path.of(System.getProperty("recordings.dir", ""), "bmi160", name + ".csv.gz");
        List<double[]> rows = rows(file, 6000);
        // With the recorded chip's own clock error, samples and rows pair up.
        double seconds = rows.get(5999)[0];
        Host host =
                Host.of(quiet().observer(truth).motion(Motion.replay(file)).driftPpm((5999 / seconds / 200 - 1) * 1e6));
        host.set(0x40, 0x29).set(0x41, 0x08).set(0x42, 0x29).accelOn().gyroOn().fifo(0xD0);
        assertThat(host.waitMicros(31_000_000).complaints()).isEmpty();
        for (int column = 1; column <= 6; column++) {
            int at = column;
            double[] in = rows.stream().mapToDouble(row -> row[at]).toArray();
            double[] out = truth.axis(column <= 3 ? StreamType.ACCEL : StreamType.GYRO, (column - 1) % 3);
            double[] error = IntStream.range(0, in.length)
                    .mapToDouble(i -> out[i] - in[i])
                    .toArray();
            assertThat(Truth.deviation(error)).isLessThan(0.01 * Truth.deviation(in));
            assertThat(Truth.mean(error)).isCloseTo(0, within(0.001));
        }
    }
}
