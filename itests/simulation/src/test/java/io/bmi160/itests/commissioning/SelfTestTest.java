package io.bmi160.itests.commissioning;

import static io.bmi160.itests.commissioning.Bench.perfect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.LossCause;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.commissioning.SelfTestResult;
import io.bmi160.events.EventsFeature;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.mag.bmm150.Bmm150;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.steps.internal.StepFeature;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfTestTest {
    @TempDir
    Path state;

    @ParameterizedTest
    @CsvSource({"SPI_4_WIRE, 10000000, true", "SPI_3_WIRE, 1000000, false", "I2C, 100000, true"})
    void aSoundChipPassesWithAFigureForEachAxis(BusType bus, int hz, boolean noise) throws Exception {
        try (Bench bench = new Bench(state, SimulatedChip.builder().bus(bus, hz).noise(noise)).run(1)) {
            double began = bench.seconds();
            SelfTestResult result = bench.service.selfTest();

            assertThat(result.failed()).isEmpty();
            assertThat(result.checks())
                    .extracting(SelfTestCheck::name)
                    .containsExactly("accel.x", "accel.y", "accel.z", "gyro", "gyro.x", "gyro.y", "gyro.z");
            // The simulated masses are deflected by 1.8, 1.7 and 1.3 g each way.
            assertThat(result.checks().stream()
                            .limit(3)
                            .mapToDouble(SelfTestCheck::value)
                            .toArray())
                    .containsExactly(new double[] {3.6, 3.4, 2.6}, within(0.1));
            assertThat(bench.gap.causes()).containsExactly(LossCause.PAUSE);
            assertThat((double) bench.gap.lost()).isCloseTo(100 * (bench.seconds() - began), within(12.0));
            assertThat(bench.imu.status().faults()).isZero();
            assertThat(bench.imu.latest()).isPresent();
        }
    }

    @Test
    void itPassesWithEitherSignAndInAnyMotion() throws Exception {
        for (Motion motion : List.of(Motion.lively(), Motion.machine(30, 3), Motion.walk(2), Motion.tumble())) {
            try (Bench bench =
                    new Bench(state, perfect().motion(motion).quirks(Set.of(Quirk.SELF_TEST_SIGN_AS_IN_DATASHEET)))) {
                while (bench.seconds() < 20) {
                    assertThat(bench.service.selfTest().failed())
                            .as("at %f s", bench.seconds())
                            .isEmpty();
                }
            }
        }
    }

    @Test
    void oneKnockAtAnyMomentDoesNotFailASoundChip() throws Exception {
        try (Bench bench = new Bench(state, perfect()).run(1)) {
            for (int knockMillis = 0; knockMillis < 1200; knockMillis += 30) {
                double knockSeconds = bench.seconds() + knockMillis / 1e3;
                bench.chip.setMotion((seconds, mps2) -> {
                    boolean knocks = seconds >= knockSeconds && seconds < knockSeconds + 0.04;
                    mps2[0] = 0;
                    mps2[1] = 0;
                    mps2[2] = (knocks ? 3 : 1) * Motion.GRAVITY_MPS2;
                });

                assertThat(bench.service.selfTest().failed())
                        .as("at %d ms", knockMillis)
                        .isEmpty();
                bench.run(0.5);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ACCEL, 0, accel.x",
        "ACCEL, 1, accel.y",
        "ACCEL, 2, accel.z",
        "GYRO, 0, gyro gyro.x",
        "GYRO, 1, gyro gyro.y",
        "GYRO, 2, gyro gyro.z"
    })
    void aDeadAxisIsNamed(StreamType type, int axis, String failed) throws Exception {
        try (Bench bench = new Bench(state, SimulatedChip.builder())) {
            bench.chip.faults().breakAxis(type, axis);
            SelfTestResult result = bench.service.selfTest();
            assertThat(result.passed()).isFalse();
            assertThat(result.failed()).containsExactly(failed.split(" "));
        }
    }

    @Test
    void aDeadAxisThatTheBuiltInTestMissesIsNamedEvenInMotion() throws Exception {
        try (Bench bench = new Bench(
                state,
                SimulatedChip.builder()
                        .motion(Motion.lively())
                        .quirks(Set.of(Quirk.GYRO_SELF_TEST_MISSES_DEAD_AXIS)))) {
            bench.chip.faults().breakAxis(StreamType.GYRO, 1);
            assertThat(bench.service.selfTest().failed()).containsExactly("gyro.y");
        }
    }

    @Test
    void aDamagedDriveBlamesNoAxis() throws Exception {
        try (Bench bench = new Bench(state, perfect())) {
            bench.chip.faults().damageGyroDrive();
            assertThat(bench.service.selfTest().failed()).containsExactly("gyro");
        }
    }

    @Test
    void aGyroscopeThatDoesNotStartFailsAndTheAccelerometerIsStillTested() throws Exception {
        try (Bench bench = new Bench(state, perfect())) {
            bench.chip.faults().breakSensor(StreamType.GYRO);
            SelfTestResult result = bench.service.selfTest();
            assertThat(result.failed()).containsExactly("gyro");
            assertThat(result.checks()).hasSize(4);
            assertThat(result.checks().get(3).problem().orElseThrow()).contains("does not start");
        }
    }

    @Test
    void theMagnetometerIsIncluded() throws Exception {
        MagPart mag =
                new MagPart(new CheckedConfig<>(Map.of(), MagSettings::new).settings(), new StateDirectory(state));
        mag.addModel(new Bmm150());
        try (Bench bench = new Bench(state, SimulatedChip.builder())) {
            bench.imu.with(mag.feature().orElseThrow());
            SelfTestResult sound = bench.service.selfTest();
            assertThat(sound.failed()).isEmpty();
            assertThat(sound.checks()).extracting(SelfTestCheck::name).contains("mag.normal.x", "mag.advanced.z");
            assertThat(bench.run(1).imu.latest().orElseThrow().mag()).isPresent();
            assertThat(bench.imu.status().faults()).isZero();

            bench.chip.faults().breakMagnetometerAxis(1);
            assertThat(bench.service.selfTest().failed()).containsExactly("mag.normal.y");
            bench.chip.faults().unplugMagnetometer();
            assertThat(bench.service.selfTest().failed()).containsExactly("mag");
        }
    }

    @Test
    void theDeflectionRaisesNoEventAndEventsCarryOn() throws Exception {
        Map<String, Object> engines = new HashMap<>();
        for (String engine : "any.motion single.tap high.g low.g flat orientation".split(" ")) {
            engines.put(engine + ".enabled", true);
        }
        List<String> events = new ArrayList<>();
        try (Bench bench = new Bench(state, SimulatedChip.builder())) {
            bench.imu
                    .with(new EventsFeature(new CheckedConfig<>(engines, EventsSettings::new).settings()))
                    .listenForEvents(event -> events.add(event.type()));
            bench.run(3);
            events.clear();
            assertThat(bench.service.selfTest().passed()).isTrue();
            bench.run(3);
            assertThat(events).isEmpty();

            bench.chip.setMotion(Motion.constant(new Vector3(0, 0, 0), new Vector3(0, 0, 0)));
            bench.run(1);
            assertThat(events).contains("low.g", "any.motion");
        }
    }

    @Test
    void theStepTotalCarriesOn() throws Exception {
        StepFeature steps = StepFeature.open("imu0", new StateDirectory(state));
        try (Bench bench = new Bench(state, SimulatedChip.builder().motion(Motion.walk(2)))) {
            bench.imu.with(steps);
            bench.run(10.3).service.selfTest();
            long before = bench.chip.stepsCounted();
            assertThat(steps.total().steps()).isEqualTo(before).isGreaterThan(15);
            bench.run(10).chip.setMotion(Motion.still());
            bench.run(3);
            assertThat(steps.total().steps())
                    .isEqualTo(bench.chip.stepsCounted())
                    .isGreaterThan(before + 15);
        } finally {
            steps.close();
        }
    }
}
