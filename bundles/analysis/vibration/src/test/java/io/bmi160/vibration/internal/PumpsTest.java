package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.Condition;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Four real pumps of the VBL-VA001 data set, fed directly. The references are numpy's, over each whole file. */
class PumpsTest {
    @ParameterizedTest
    @CsvSource({
        "normal, 0, 0.583, 0.97, 200.1", "normal, 1, 0.748, 1.45, 100.1", "normal, 2, 0.359, 0.99, 49.7",
        "unbalance, 0, 2.343, 1.65, 300.1", "unbalance, 1, 2.047, 6.11, 49.6", "unbalance, 2, 2.057, 6.12, 49.6",
        "misalignment, 0, 3.589, 7.94, 100.0", "misalignment, 1, 9.988, 31.78, 49.6",
                "misalignment, 2, 5.768, 18.21, 49.6",
        "bearing, 0, 1.675, 2.72, 100.0", "bearing, 1, 3.715, 2.01,", "bearing, 2, 3.208, 1.28,"
    })
    void levelsMatchTheReference(String pump, int axis, double mps2, double mmps, Double hz) throws IOException {
        List<Window> windows = DirectFeed.pump(pump).windows("window.s=4.8");

        assertThat(windows).hasSize(1);
        AxisLevels levels = windows.get(0).axes.get(axis);
        assertThat(levels.accelRmsMps2()).isCloseTo(mps2, withinPercentage(0.1));
        assertThat(levels.velocityRmsMmps()).isCloseTo(mmps, withinPercentage(mmps > 5 ? 0.1 : 0.5));
        // Two references have no frequency: their highest peak lies on the edge of the recording's filter.
        if (hz != null) {
            assertThat(levels.dominantHz()).isCloseTo(hz, within(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource({"normal, OK", "unbalance, ALARM", "misalignment, ALARM", "bearing, ALARM"})
    void theHealthyPumpsBaselineTellsTheOthers(String pump, Condition expected) throws Exception {
        VibrationSettings settings = Rig.settings();
        BaselineLearner learner = new BaselineLearner();
        Judge judge = new Judge(Condition.UNKNOWN);
        for (Window window : DirectFeed.pump("normal").windows()) {
            learner.add(judged(judge, window, settings, Optional.empty()), window);
        }
        Optional<Baseline> baseline = Optional.of(learner.finish());

        List<Status> seen = DirectFeed.pump(pump).windows().stream()
                .map(window -> judged(judge, window, settings, baseline))
                .toList();

        assertThat(seen).hasSize(2).last().extracting(Status::condition).isEqualTo(expected);
    }

    private static Status judged(Judge judge, Window window, VibrationSettings settings, Optional<Baseline> baseline) {
        judge.take(window, new Thresholds(settings, window.scope, baseline, Optional.empty()), settings);
        return judge.status(Optional.of(window), 0, Optional.empty());
    }
}
