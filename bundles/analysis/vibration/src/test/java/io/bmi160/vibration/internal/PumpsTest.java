package io.bmi160.vibration.internal;

import static io.bmi160.vibration.Condition.ALARM;
import static io.bmi160.vibration.Condition.OK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.Finding;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.window.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Four real pumps of the VBL-VA001 data set, fed directly. The references are numpy's, over each whole file. */
class PumpsTest {
    @TempDir
    Path folder;

    private static Machine pump(String name) throws IOException {
        return Machine.recorded("vibration/pump_" + name);
    }

    @ParameterizedTest
    @CsvSource({
        "normal, 0, 0.583, 0.97, 200.1", "normal, 1, 0.748, 1.45, 100.1", "normal, 2, 0.359, 0.99, 49.7",
        "unbalance, 0, 2.343, 1.65, 300.1", "unbalance, 1, 2.047, 6.11, 49.6", "unbalance, 2, 2.057, 6.12, 49.6",
        "misalignment, 0, 3.589, 7.94, 100.0", "misalignment, 1, 9.988, 31.78, 49.6",
                "misalignment, 2, 5.768, 18.21, 49.6",
        "bearing, 0, 1.675, 2.72, 100.0", "bearing, 1, 3.715, 2.01,", "bearing, 2, 3.208, 1.28,"
    })
    void levelsMatchTheReference(String pump, int axis, double mps2, double mmps, Double hz) throws IOException {
        List<Window> windows = DirectFeed.recording("vibration/pump_" + pump).windows("window.s=4.8");

        assertThat(windows).hasSize(1);
        AxisLevels levels = windows.get(0).axes.get(axis);
        assertThat(levels.accelRmsMps2()).isCloseTo(mps2, withinPercentage(0.1));
        // The references have two decimals.
        assertThat(levels.velocityRmsMmps()).isCloseTo(mmps, within(mmps > 5 ? 0.001 * mmps : 0.01));
        // Two references have no frequency: their highest peak lies on the edge of the recording's filter.
        if (hz != null) {
            assertThat(levels.dominantHz()).isCloseTo(hz, within(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource({"normal, OK", "unbalance, ALARM", "misalignment, ALARM", "bearing, ALARM"})
    @Tag("thorough")
    void theHealthyPumpsBaselineTellsTheOthers(String name, Condition expected) throws Exception {
        try (Pump pump = new Pump(folder)) {
            pump.learn(pump("normal"));

            assertThat(pump.run(pump(name), 4)).endsWith(expected);
            pump.restart();
            assertThat(pump.run(pump("normal"), 10)).endsWith(OK);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"unbalance", "misalignment", "bearing"})
    @Tag("thorough")
    void anAlarmOutlastsEveryRunDownAndLowerSpeedAndEndsWithARepair(String name) throws Exception {
        try (Pump pump = new Pump(folder)) {
            pump.learn(pump("normal"));
            assertThat(pump.run(pump(name), 4)).endsWith(ALARM);

            for (RunDown way : RunDown.values()) {
                for (int seconds : new int[] {5, 30, 120}) {
                    assertThat(way.down(pump, seconds))
                            .as("%s over %d s", way, seconds)
                            .containsOnly(ALARM);
                    assertThat(pump.restart().standing()).isEqualTo(ALARM);
                    assertThat(way.up(pump, 30)).as("up by %s", way).containsOnly(ALARM);
                }
            }
            for (double speed : new double[] {0.9, 0.75, 0.6, 0.5, 0.4, 1 / 3.0, 0.25}) {
                pump.restart();
                assertThat(pump.runAt(20, t -> speed)).as("at %.2f", speed).containsOnly(ALARM);
            }
            RunDown.SPEED_LINEAR.down(pump, 5);
            assertThat(pump.run(pump("normal"), 20)).endsWith(OK);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "normal, OK,",
        "unbalance, ALARM, UNBALANCE",
        "misalignment, ALARM, UNBALANCE",
        "bearing, ALARM, HIGH_FREQUENCY"
    })
    void theyKeepTheirVerdictsWithTheSpeedKeys(String name, Condition expected, Finding finding) throws Exception {
        List<double[]> normal = DirectFeed.recording("vibration/pump_normal").rows();
        List<double[]> rows = DirectFeed.recording("vibration/pump_" + name).rows();
        try (Plant plant = new Plant(folder, "speed.min.rpm=600")) {
            plant.learn(seconds(plant, normal));
            plant.open();

            List<Status> windows = seconds(plant, rows);

            assertThat(windows)
                    .allSatisfy(status ->
                            assertThat(status.shaftRpm().orElseThrow()).isCloseTo(60 * 49.62, withinPercentage(0.5)));
            assertThat(windows.get(3).condition()).isEqualTo(expected);
            assertThat(windows.get(3).finding()).isEqualTo(Optional.ofNullable(finding));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "unbalance", "misalignment", "bearing"})
    void nearlyEverySecondShowsTheSpeedByItself(String name) throws IOException {
        List<double[]> rows = DirectFeed.recording("vibration/pump_" + name).rows();

        double[] hz = IntStream.range(0, 60)
                .mapToObj(cut -> new DirectFeed(rows.subList(100 * cut, 100 * cut + 1600), 0))
                .mapToDouble(cut -> cut.windows("window.s=1", "speed.min.rpm=480", "speed.max.rpm=3600")
                        .get(0)
                        .shaft
                        .hz)
                .filter(Double::isFinite)
                .toArray();

        System.out.printf("%s: speed in %d of 60 cuts%n", name, hz.length);
        assertThat(hz).hasSizeGreaterThanOrEqualTo(57);
        assertThat(Arrays.stream(hz)).allSatisfy(one -> assertThat(one).isCloseTo(49.62, withinPercentage(0.5)));
    }

    private static List<Status> seconds(Plant plant, List<double[]> rows) {
        return IntStream.range(0, 4)
                .mapToObj(second -> plant.feed(rows.subList(1600 * second, 1600 * (second + 1))))
                .toList();
    }

    @Test
    void theMisalignedPumpIsNoBaseline() throws Exception {
        Machine misaligned = pump("misalignment");
        try (Pump pump = new Pump(folder)) {
            assertThatThrownBy(() -> pump.learn(misaligned)).hasMessageContainingAll("31.", "mm/s", "--yes");
        }
    }
}
