package io.bmi160.simulator.motion;

import static io.bmi160.api.StreamType.ACCEL;
import static io.bmi160.api.StreamType.GYRO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.recording.Columns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @TempDir
    Path folder;

    /** The samples are taken evenly, whatever their stamps say. */
    private Replay replay(IntStream rows, double rateHz, IntToDoubleFunction stamp, DoubleUnaryOperator x)
            throws IOException {
        StringBuilder text = new StringBuilder("time_s,ax_mps2,ay_mps2,az_mps2\n");
        rows.forEach(row -> text.append(Math.round(stamp.applyAsDouble(row) * 1e6) + "e-6,"
                + Math.round(x.applyAsDouble(row / rateHz) * 1e4) + "e-4,0,9.8\n"));
        return new Replay(Files.writeString(folder.resolve("in.csv"), text), Columns.NONE);
    }

    private static DoubleUnaryOperator tone(double hz, double peak) {
        return seconds -> peak * Math.sin(2 * Math.PI * hz * seconds);
    }

    private static boolean hasAnyHole(Replay replay) {
        return replay.hasHole(ACCEL, -1, 1e9);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 20})
    void rowsStampedAsTheirPacketArrivesAreRefused(int packet) {
        IntToDoubleFunction stamp = row -> (row - row % packet) / 100.0 + row % packet * 1e-4;
        assertThatIOException()
                .isThrownBy(() -> replay(IntStream.range(0, 700), 100, stamp, tone(12, 2)))
                .withMessageContainingAll("in.csv", "rate");
    }

    @Test
    void unevenStampsAreRefusedOnlyWhereTheMotionIsFastEnoughToSuffer() throws IOException {
        IntToDoubleFunction inPairs = row -> (row - row % 2) / 100.0 + row % 2 * 1e-4;
        assertThat(hasAnyHole(replay(IntStream.range(0, 700), 100, inPairs, tone(1, 2))))
                .isFalse();
        assertThatIOException()
                .isThrownBy(() -> replay(IntStream.range(0, 700), 100, inPairs, tone(12, 2)))
                .withMessageContainingAll("in.csv", "resample");
    }

    @ParameterizedTest
    @CsvSource({"100, 0.3, 1e-6", "1600, 0.1, 1e-6", "800, 0, 1e-3", "990, 0, 1e-3", "1600, 0, 1e-3", "100, 0, 0.015625"
    })
    void jitterAndACoarseClockMakeNoHole(double rateHz, double jitterRows, double tickSeconds) throws IOException {
        IntToDoubleFunction stamp =
                row -> Math.floor((row + jitterRows * random.nextDouble(-1, 1)) / rateHz / tickSeconds) * tickSeconds;
        Replay replay = replay(IntStream.range(0, 3000), rateHz, stamp, tone(rateHz / 16, 2));
        assertThat(hasAnyHole(replay)).isFalse();
        assertThat(replay.rateHz(ACCEL)).isCloseTo(rateHz, withinPercentage(0.1));
    }

    @Test
    void rowsThatAreStampedLateAndCatchUpMakeNoHole() throws IOException {
        IntToDoubleFunction stamp = row -> row >= 300 && row < 305 ? 3.045 + (row - 300) * 1e-4 : row / 100.0;
        assertThat(hasAnyHole(replay(IntStream.range(0, 700), 100, stamp, tone(2, 2))))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"400, 25", "25, 400"})
    void aChangeOfRateIsNoHole(double firstHz, double thenHz) throws IOException {
        IntToDoubleFunction stamp = row -> Math.min(row, 300) / firstHz + Math.max(0, row - 300) / thenHz;
        assertThat(hasAnyHole(replay(IntStream.range(0, 600), 100, stamp, tone(2, 2))))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {12.5, 200, 1600})
    void everyMissingRowIsInAHoleAndNoOtherRow(double rateHz) throws IOException {
        boolean[] missing = new boolean[3000];
        for (int row = 1; row < missing.length - 1; row++) {
            missing[row] = random.nextInt(20) == 0 || row / 200 == 7;
        }
        Replay replay =
                replay(IntStream.range(0, 3000).filter(row -> !missing[row]), rateHz, row -> row / rateHz, tone(1, 2));
        for (int row = 0; row < missing.length; row++) {
            assertThat(replay.hasHole(ACCEL, (row - 0.5) / rateHz, (row + 0.5) / rateHz))
                    .as("row %d", row)
                    .isEqualTo(missing[row]);
        }
        assertThat(replay.rateHz(ACCEL)).isCloseTo(rateHz, withinPercentage(0.1));
    }

    @Test
    void aSensorThatIsTurnedOffHasAHoleToTheEnd() throws IOException {
        StringBuilder text = new StringBuilder("time_ms,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps\n");
        IntStream.range(0, 300).forEach(row -> text.append(10 * row + ",0,0,1" + (row < 100 ? ",1,2,3\n" : ",,,\n")));
        Replay replay = new Replay(Files.writeString(folder.resolve("in.csv"), text), Columns.NONE);
        assertThat(hasAnyHole(replay)).isFalse();
        assertThat(replay.hasHole(GYRO, 0, 1)).isFalse();
        assertThat(replay.hasHole(GYRO, 2.9, 2.9)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"10, 25", "30, 100", "95, 200", "110, 400", "190, 400", "700, 1600"})
    void aToneNeedsTheLowestRateAboveTwiceItsFrequency(double hz, int neededHz) throws IOException {
        Replay replay = replay(IntStream.range(0, 6000), 1600, row -> row / 1600.0, tone(hz, 5));
        assertThat(replay.objection(ACCEL, neededHz)).isEmpty();
        assertThat(replay.objection(ACCEL, neededHz / 2.0).orElseThrow())
                .contains("in.csv", "accel.rate.hz", " " + Math.min(1600, 4 * neededHz));
    }

    @Test
    void aSensorsNoiseNeedsNoRate() throws IOException {
        Replay replay =
                replay(IntStream.range(0, 6000), 1600, row -> row / 1600.0, seconds -> 0.05 * random.nextGaussian());
        assertThat(replay.objection(ACCEL, 12.5)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"bmi160, 200", "orientation, 200", "steps, 100", "vibration, 1600", "rotor, 1600"})
    @Tag("thorough")
    void thePublicRecordingsSuitTheirRates(String set, double rateHz) throws IOException {
        Path files = Path.of(System.getProperty("recordings.dir", ""), set);
        assumeTrue(Files.isDirectory(files), "There are no recordings in " + files);
        try (Stream<Path> all = Files.list(files)) {
            for (Path file : all.filter(name -> name.toString().endsWith(".gz")).toList()) {
                Replay replay = new Replay(file, Columns.NONE);
                assertThat(replay.objection(ACCEL, rateHz)).isEmpty();
                assertThat(replay.objection(GYRO, rateHz)).isEmpty();
                // The two walks whose source has gaps.
                assertThat(hasAnyHole(replay))
                        .as("a hole in %s", file)
                        .isEqualTo(file.toString().matches(".*(armband|neckpouch).*"));
            }
        }
    }
}
