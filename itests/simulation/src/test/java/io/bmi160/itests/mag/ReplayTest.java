package io.bmi160.itests.mag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import io.bmi160.recording.RecordingWriter;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trials of the BROAD benchmark through both chips, the FIFO, the driver, the compensation and the recording writer. */
class ReplayTest extends OnBench {
    private static final double ROW_SECONDS = 0.0035;

    /** Of the preset regular, by the datasheet. */
    private static final double NOISE_MICROTESLA = 0.6;

    @Tag("thorough")
    @ParameterizedTest
    @ValueSource(strings = {"07_undisturbed_fast_rotation_B", "30_disturbed_stationary_magnet_C"})
    void aTrialReturnsItsFieldWithinTheNoise(String name) throws IOException {
        Path original = trial(name);
        List<double[]> in = fields(original);

        List<double[]> out = fields(replay(original));

        assertThat(out.size()).isGreaterThan((int) (100 * (in.size() * ROW_SECONDS - 0.3)));
        for (int axis = 1; axis <= 3; axis++) {
            double sum = 0;
            double squares = 0;
            for (double[] row : out) {
                double at = row[0] / ROW_SECONDS;
                int before = Math.min((int) at, in.size() - 2);
                double expected =
                        in.get(before)[axis] + (at - before) * (in.get(before + 1)[axis] - in.get(before)[axis]);
                sum += row[axis] - expected;
                squares += Math.pow(row[axis] - expected, 2);
            }
            double rms = Math.sqrt(squares / out.size());
            System.out.printf("%s, axis %d: mean error %.3f uT, rms %.3f uT%n", name, axis, sum / out.size(), rms);
            assertThat(Math.abs(sum / out.size())).isLessThan(0.05);
            assertThat(rms).isLessThan(1.1 * NOISE_MICROTESLA);
        }
    }

    /** Skips the test if the recording is not there. */
    static Path trial(String name) {
        Path original = Path.of(System.getProperty("recordings.dir", ""), "orientation", name + ".csv.gz");
        assumeTrue(Files.exists(original), "No public recording at " + original + "; set -Drecordings.dir");
        return original;
    }

    private Path replay(Path original) throws IOException {
        chip.motion(Motion.replay(original));
        Path copy = state.resolve("out.csv");
        try (RecordingWriter writer = RecordingWriter.create(copy, false)) {
            start("rate.hz=100").imu.listen(batch -> {
                try {
                    writer.write(batch, bench.imu.chip().replayEndNanos().orElse(Long.MAX_VALUE));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
            bench.run(195).close();
            assertThat(writer.lostSamples(StreamType.MAG)).isZero();
        }
        return copy;
    }

    /** Returns the time and the field of each row that has one. */
    private static List<double[]> fields(Path file) throws IOException {
        List<double[]> rows = new ArrayList<>();
        try (RecordingReader reader = RecordingReader.open(file)) {
            while (reader.next()) {
                if (reader.hasValue(StreamType.MAG)) {
                    rows.add(new double[] {
                        reader.timeNanos() / 1e9,
                        reader.value(StreamType.MAG, 0),
                        reader.value(StreamType.MAG, 1),
                        reader.value(StreamType.MAG, 2)
                    });
                }
            }
        }
        return rows;
    }
}
