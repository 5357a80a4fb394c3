package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import io.bmi160.recording.RecordingWriter;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real BMI160 recordings (TUM VI benchmark) through chip, FIFO, driver, listener and writer. */
class ReplayTest {
    @TempDir
    Path folder;

    /** The chip's clock is as slow as the recorded one's, so that rows pair up with little need to interpolate. */
    @Tag("thorough")
    @ParameterizedTest
    @CsvSource({"room1, 28122, 199.368", "room6, 26281, 199.380", "corridor4, 19218, 199.383"})
    void aRecordingComesOutAsItWentIn(String name, int rows, double rateHz) throws IOException {
        Path original = Path.of(System.getProperty("recordings.dir", ""), "bmi160", name + ".csv.gz");
        assumeTrue(Files.exists(original), "No public recording at " + original + "; set -Drecordings.dir");
        List<double[]> in = read(original);
        List<double[]> out = read(replay(original, (rateHz / 200 - 1) * 1e6));

        assertThat(out.size()).isCloseTo(rows, within(1));
        for (int column = 1; column <= 6; column++) {
            double sum = 0;
            double squares = 0;
            double errorSquares = 0;
            for (int row = 0; row < rows - 2; row++) {
                double expected = valueAt(in, row, column, out.get(row)[0]);
                sum += expected;
                squares += expected * expected;
                errorSquares += Math.pow(out.get(row)[column] - expected, 2);
            }
            double errorShare = Math.sqrt(errorSquares / (squares - sum * sum / (rows - 2)));
            System.out.printf(
                    "%s, column %d: rms error %.2f %% of the standard deviation%n", name, column, 100 * errorShare);
            assertThat(errorShare).as("column %d", column).isLessThan(0.01);
        }
    }

    private Path replay(Path original, double driftPpm) throws IOException {
        SimulatedChip chip = SimulatedChip.builder()
                .motion(Motion.replay(original))
                .noise(false)
                .driftPpm(driftPpm)
                .build();
        Path copy = folder.resolve("out.csv");
        try (RecordingWriter writer = RecordingWriter.create(copy, false);
                SimulatedSensor sensor = new SimulatedSensor(chip)) {
            sensor.set("accel.rate.hz", 200)
                    .set("accel.range.g", 4)
                    .set("gyro.rate.hz", 200)
                    .set("gyro.range.dps", 250);
            sensor.listen(batch -> {
                try {
                    writer.write(batch, chip.replayEndNanos().orElse(Long.MAX_VALUE));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
            sensor.run(Duration.ofSeconds(150));
            assertThat(writer.lost()).isZero();
        }
        return copy;
    }

    /** Interpolates between a row and its neighbour. */
    private static double valueAt(List<double[]> rows, int near, int column, double seconds) {
        int first = seconds < rows.get(near)[0] ? Math.max(0, near - 1) : near;
        double[] a = rows.get(first);
        double[] b = rows.get(first + 1);
        assertThat(seconds).isCloseTo(rows.get(near)[0], within(0.0025));
        return a[column] + (b[column] - a[column]) * (seconds - a[0]) / (b[0] - a[0]);
    }

    private static List<double[]> read(Path file) throws IOException {
        List<double[]> rows = new ArrayList<>();
        try (RecordingReader reader = RecordingReader.open(file)) {
            while (reader.next()) {
                double[] row = new double[7];
                row[0] = reader.timeNanos() / 1e9;
                for (int axis = 0; axis < 3; axis++) {
                    row[1 + axis] = reader.value(StreamType.ACCEL, axis);
                    row[4 + axis] = reader.value(StreamType.GYRO, axis);
                }
                rows.add(row);
            }
        }
        return rows;
    }
}
