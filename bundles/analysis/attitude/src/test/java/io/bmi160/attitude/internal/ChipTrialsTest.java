package io.bmi160.attitude.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.filter.Quat;
import io.bmi160.attitude.filter.Score;
import io.bmi160.attitude.filter.Trial;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Five trials of the BROAD benchmark through both simulated chips, the FIFO, the driver and the monitor. */
@Tag("thorough")
class ChipTrialsTest {
    private static final int SPECIMENS = 5;

    /** Means over the trials, in degrees. */
    private record Errors(double total, double inclination) {
        static Errors of(String title, List<Score> scores) {
            Errors mean = new Errors(
                    scores.stream().mapToDouble(Score::total).average().orElseThrow(),
                    scores.stream().mapToDouble(Score::inclination).average().orElseThrow());
            System.out.printf(
                    "%s: total %.3f, inclination %.3f, from %s%n", title, mean.total, mean.inclination, scores);
            return mean;
        }
    }

    private final List<Trial> trials = Trial.NAMES.stream().map(Trial::read).toList();

    @TempDir
    Path state;

    @Test
    void aChipWithoutErrorsOfItsOwnLosesUnderTenPercent() throws IOException {
        Errors direct = Errors.of(
                "Fed directly",
                trials.stream().map(trial -> trial.fedDirectly(true)).toList());

        Errors chip = Errors.of("No noise", replay(SimulatedChip.builder().noise(false)));

        assertThat(chip.total).isLessThan(1.1 * direct.total);
        assertThat(chip.inclination).isLessThan(1.1 * direct.inclination);
    }

    @Test
    @EnabledIfSystemProperty(named = "attitude.specimens", matches = "true", disabledReason = "It takes a minute")
    void whatIsLostBeyondThatIsTheDelayAndTheSpecimensErrors() throws IOException {
        Errors ideal = Errors.of("No noise", replay(SimulatedChip.builder().noise(false)));
        Errors late =
                Errors.of("No noise, no delay", replay(SimulatedChip.builder().noise(false), "gyro.delay.ms=0"));
        List<Score> withoutBias = new ArrayList<>();
        List<Score> withBias = new ArrayList<>();
        for (int seed = 1; seed <= SPECIMENS; seed++) {
            withoutBias.addAll(replay(SimulatedChip.builder().seed(seed).accelOffsetMg(0, 0, 0)));
            withBias.addAll(replay(SimulatedChip.builder().seed(seed)));
        }
        Errors calibrated = Errors.of("Noise, gain errors and gyroscope bias", withoutBias);
        Errors uncalibrated = Errors.of("Accelerometer bias too", withBias);

        assertThat(late.inclination).isGreaterThan(ideal.inclination);
        assertThat(uncalibrated.inclination).isGreaterThan(calibrated.inclination);
        // VQF's errors on the recordings themselves, with 5 % for the filter and 10 % for the chip.
        assertThat(calibrated.total).isLessThan(2.63 * 1.05 * 1.1);
        assertThat(calibrated.inclination).isLessThan(0.72 * 1.05 * 1.1);
    }

    private List<Score> replay(SimulatedChip.Builder chip, String... keys) throws IOException {
        List<Score> scores = new ArrayList<>();
        for (Trial trial : trials) {
            Scorer scorer = new Scorer(trial.rows());
            try (Bench bench =
                    new Bench(chip.motion(Motion.replay(trial.file())), state.resolve("trial" + scores.size()), keys)) {
                bench.driver("accel.rate.hz=800", "accel.range.g=16", "gyro.rate.hz=800", "gyro.range.dps=2000")
                        .magnetometer(state, 100)
                        .watch(scorer)
                        .run(trial.rows().size() * Trial.PERIOD_SECONDS + 1);
            }
            assertThat(scorer.nextRow).as("rows scored").isEqualTo(trial.rows().size());
            scores.add(scorer.score);
        }
        return scores;
    }

    /** Scores at the trial's own rows, between the chip's samples. */
    private static final class Scorer implements Consumer<Attitude> {
        final Score score = new Score();
        int nextRow;

        private final List<Trial.Row> rows;
        private Quat before = new Quat();
        private double beforeSeconds = -1;

        Scorer(List<Trial.Row> rows) {
            this.rows = rows;
        }

        @Override
        public void accept(Attitude attitude) {
            double seconds =
                    attitude.wallTime().getEpochSecond() + attitude.wallTime().getNano() * 1e-9;
            Quat after = new Quat().set(attitude.qw(), attitude.qx(), attitude.qy(), attitude.qz());
            while (nextRow < rows.size() && rows.get(nextRow).seconds() <= seconds) {
                Trial.Row row = rows.get(nextRow++);
                if (row.isScored()) {
                    score.add(
                            between(before, after, (row.seconds() - beforeSeconds) / (seconds - beforeSeconds)),
                            row.truth());
                }
            }
            before = after;
            beforeSeconds = seconds;
        }

        private static Quat between(Quat a, Quat b, double share) {
            return new Quat()
                    .set(
                            a.w + share * (b.w - a.w),
                            a.x + share * (b.x - a.x),
                            a.y + share * (b.y - a.y),
                            a.z + share * (b.z - a.z));
        }
    }
}
