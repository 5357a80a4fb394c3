package io.bmi160.itests.commissioning;

import static io.bmi160.itests.commissioning.Bench.G;
import static io.bmi160.itests.commissioning.Bench.perfect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Gap;
import io.bmi160.api.Vector3;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.events.EventsFeature;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelTest {
    private static final Vector3 TILTED_5_DEGREES =
            new Vector3(Math.sin(Math.toRadians(5)), 0, Math.cos(Math.toRadians(5)));

    @TempDir
    Path state;

    @ParameterizedTest
    @CsvSource({"0.6, 0, 0.8, 36.87", "0, -1, 0, 90", "0, 0, -1, 180", "0.48, 0.36, -0.8, 143.13", "0, 0, 1, 0"})
    void anyAttitudeReadsLevelAfterwardsAndAfterARestart(double x, double y, double z, double degrees)
            throws Exception {
        SimulatedChip.Builder specimen = perfect().motion(Motion.still(new Vector3(x, y, z)));
        try (Bench bench = new Bench(state, specimen)) {
            assertThat(Math.toDegrees(bench.service.level())).isCloseTo(degrees, within(0.02));
            bench.assertRestsWith(0, 0, 1000);
        }
        try (Bench restarted = new Bench(state, specimen)) {
            restarted.assertRestsWith(0, 0, 1000);
            assertThat(Double.parseDouble(restarted.status().get("level.tilt.deg")))
                    .isCloseTo(degrees, within(0.02));
            assertThat(restarted.service.clearLevel()).isTrue();
            restarted.assertRestsWith(1000 * x, 1000 * y, 1000 * z);
            assertThat(restarted.service.levelRadians()).isEmpty();
            assertThat(restarted.gap).isEqualTo(Gap.NONE);
        }
    }

    @Test
    void aLaterMountDecidesTheHeadingAloneAndTheGyroscopeIsTurnedAlike() throws Exception {
        try (Bench bench = new Bench(state, perfect().motion(Motion.still(new Vector3(0.6, 0, 0.8))))) {
            bench.service.level();
            // 10 °/s about the horizontal that lies under the chip's x.
            bench.chip.setMotion(Motion.constant(
                    new Vector3(0.6 * G, 0, 0.8 * G), new Vector3(Math.toRadians(8), 0, Math.toRadians(-6))));
            assertThat(bench.means(1)).containsExactly(new double[] {0, 0, 1000, 10, 0, 0}, within(0.3));
            bench.imu.set("mount", "-y,x,z");
            assertThat(bench.means(1)).containsExactly(new double[] {0, 0, 1000, 0, 10, 0}, within(0.3));
        }
    }

    @Test
    void theLevelledAttitudeStaysLevelWhenTheOffsetsChange() throws Exception {
        try (Bench bench =
                new Bench(state, perfect().accelOffsetMg(0, 100, 0).motion(Motion.still(TILTED_5_DEGREES)))) {
            bench.service.level();
            bench.chip.setMotion(Motion.still());
            bench.service.calibrate();
            bench.chip.setMotion(Motion.still(TILTED_5_DEGREES));
            bench.assertRestsWith(0, 0, 1000);
            assertThat(Math.toDegrees(bench.service.levelRadians().orElseThrow()))
                    .isCloseTo(5, within(0.05));
        }
    }

    @Test
    void vibrationDoesNoHarmButMovementAndFallingAreRefused() throws Exception {
        try (Bench bench = new Bench(state, perfect().motion(Motion.machine(24.7, 2)))) {
            double tilt = bench.service.level();
            assertThat(Math.toDegrees(tilt)).isLessThan(0.1);
            bench.chip.setMotion(Motion.tumble());
            assertThatThrownBy(bench.service::level).hasMessageContaining("moved");
            bench.chip.setMotion(Motion.constant(new Vector3(0, 0, 0), new Vector3(0, 0, 0)));
            assertThatThrownBy(bench.service::level).hasMessageContaining("not gravity");
            assertThat(bench.service.levelRadians().orElseThrow()).isCloseTo(tilt, within(1e-5));
        }
    }

    @Test
    void eventsKeepTheirAxesAfterASmallLevelling() throws Exception {
        Map<String, Object> engines = Map.of("high.g.enabled", true, "high.g.axes", "y", "flat.enabled", true);
        List<SensorEvent> events = new ArrayList<>();
        try (Bench bench = new Bench(state, perfect().motion(Motion.still(TILTED_5_DEGREES)))) {
            bench.imu
                    .set("mount", "-y,x,z")
                    .with(new EventsFeature(new CheckedConfig<>(engines, EventsSettings::new).settings()))
                    .listenForEvents(events::add);
            bench.service.level();
            bench.run(1).chip.setMotion(Motion.constant(new Vector3(7 * G, 0, G), new Vector3(0, 0, 0)));
            bench.run(1);
            assertThat(bench.imu.status().warnings()).isEmpty();
            assertThat(events)
                    .filteredOn(event -> event.type().equals("high.g"))
                    .singleElement()
                    .satisfies(event -> assertThat(event.details()).containsEntry("axis", "y"));
        }
    }

    @Test
    void offsetsInTheNvmAreAllowedForOnce() throws Exception {
        try (Bench bench = new Bench(state, perfect().accelOffsetMg(-78, 0, 0).nvm(0, 20, 0, 0, 0, 0, 0, 0xC0))) {
            assertThat(Math.toDegrees(bench.service.level())).isCloseTo(0, within(0.05));
        }
    }
}
