package io.bmi160.steps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepCountingTest {
    private static final int PMU_STATUS = 0x03;
    private static final int ACCEL_LOW_POWER = 0x20;

    @TempDir
    Path state;

    /** The bytes are the datasheet's, with step_cnt_en set. */
    @ParameterizedTest
    @CsvSource({"normal, 0x15, 0x0B", "sensitive, 0x2D, 0x08", "robust, 0x1D, 0x0F"})
    void eachModeCountsAWalkAndLeavesTheChipAsItWas(String mode, int conf0, int conf1) {
        try (Walker walker = new Walker(state)) {
            walker.setMode(mode);
            walker.walk(40);

            assertThat(walker.steps()).isEqualTo(40);
            assertThat(new int[] {walker.chip.peek(0x7A), walker.chip.peek(0x7B), walker.chip.peek(0x52)})
                    .containsExactly(conf0, conf1, 0x08);
            assertThat(walker.imu.status().features().get("steps"))
                    .contains(entry("steps", "40"), entry("mode", mode))
                    .doesNotContainKey("note");

            walker.imu.without(walker.counter);
            walker.run(1);
            assertThat(new int[] {walker.chip.peek(0x7A), walker.chip.peek(0x7B), walker.chip.peek(0x52)})
                    .containsExactly(0x15, 0x03, 0);
            assertThat(walker.imu.status().lost()).isZero();
        }
    }

    @Test
    void countsInLowPowerWithEveryStreamOff() {
        try (Walker walker = new Walker(state)) {
            walker.imu.set("accel.rate.hz", 0);
            walker.startWalk(100);
            int asleep = 0;
            for (int peek = 0; peek < 1000; peek++) {
                asleep += walker.run(0.053).chip.peek(PMU_STATUS) == ACCEL_LOW_POWER ? 1 : 0;
            }

            assertThat(walker.steps()).isEqualTo(100);
            assertThat(asleep).isGreaterThan(900);
        }
    }

    @Test
    void aLongRestGivesNoStepNoEventAndNoFile() {
        try (Walker walker = new Walker(state)) {
            walker.imu.set("accel.rate.hz", 0);
            walker.setMode("sensitive");

            assertThat(walker.run(Effort.of(300, 3600)).steps()).isZero();
            assertThat(walker.events).isEmpty();
        }
        assertThat(state).isEmptyDirectory();
    }

    @Test
    void changesOfModeRateAndRangeInMidWalkCostNoStep() {
        try (Walker walker = new Walker(state)) {
            walker.startWalk(120).run(5);
            for (String mode : new String[] {"robust", "sensitive", "normal"}) {
                walker.setMode(mode);
                walker.run(3);
            }
            String[] changes = {"accel.rate.hz=1600", "accel.range.g=2", "gyro.rate.hz=100", "accel.rate.hz=50"};
            for (String change : changes) {
                walker.imu.set(change.split("=")[0], change.split("=")[1]);
                walker.run(3);
            }

            assertThat(walker.run(35).steps()).isEqualTo(120);
        }
    }

    /** The driver suspends the accelerometer for these changes, so the chip's own count may miss steps. */
    @Test
    void goingIntoLowPowerAndBackKeepsEveryStepThatTheChipCounted() {
        try (Walker walker = new Walker(state)) {
            walker.startWalk(60).run(10).imu.set("accel.rate.hz", 0);
            walker.run(10).imu.set("accel.rate.hz", 100);

            assertThat(walker.run(13).steps())
                    .isEqualTo(walker.chip.stepsCounted())
                    .isBetween(56L, 60L);
        }
    }

    @Test
    void aLowRateIsNoted() {
        try (Walker walker = new Walker(state)) {
            walker.imu.set("accel.rate.hz", 12.5);

            assertThat(walker.run(1).imu.status().features().get("steps").get("note"))
                    .contains("accel.rate.hz");
        }
    }

    @Test
    void theTotalGoesOnPastTheWrap() {
        try (Walker walker = new Walker(state)) {
            walker.run(1).chip.presetStepCount(65_530);

            assertThat(walker.walk(30).steps()).isEqualTo(65_560);
            assertThat(walker.chip.peek(0x78)).isEqualTo(24);
        }
    }

    @Test
    void eachEventHasTheTotalAndCoversTheTimeOfItsLastStep() {
        try (Walker walker = new Walker(state)) {
            walker.startWalk(20);
            long[] countedNanos = new long[21];
            for (int step = 7; step <= 20; step++) {
                int wanted = step;
                while (walker.chip.stepsCounted() < wanted) {
                    walker.run(0.001);
                }
                countedNanos[step] = walker.chip.clock().nanoTime();
            }
            walker.run(3);

            assertThat(walker.events).hasSize(14);
            int total = 7;
            for (SensorEvent event : walker.events) {
                assertThat(event.type()).isEqualTo("steps.total");
                assertThat(event.details())
                        .containsOnly(
                                entry("steps", (long) total),
                                entry("new.steps", total == 7 ? 7L : 1L),
                                entry("complete", true));
                assertThat(event.uncertaintyNanos()).isLessThan(130_000_000);
                assertThat(Math.abs(event.timeNanos() - countedNanos[total++]))
                        .isLessThan(event.uncertaintyNanos() + 2_000_000);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bundleUpdatesInMidWalkKeepEveryStepThatTheChipCounted(boolean clearsWhenDisabled) {
        Set<Quirk> quirks = clearsWhenDisabled ? Set.of(Quirk.STEP_COUNT_CLEARS_WHEN_DISABLED) : Set.of();
        try (Walker walker = new Walker(state, SimulatedChip.builder().quirks(quirks))) {
            walker.startWalk(100);
            for (double awaySeconds : new double[] {0.001, 0.1, 2}) {
                walker.run(10.15).updateBundle(awaySeconds);
            }

            // Two steps a second go by while it is away.
            assertThat(walker.run(25).steps())
                    .isEqualTo(walker.chip.stepsCounted())
                    .isBetween(93L, 100L);
        }
    }

    @Test
    void aSuccessorThatFindsTheCounterRunningDoesNotCountItsStepsAgain() {
        try (Walker walker = new Walker(state)) {
            walker.walk(20).updateBundle(0);

            assertThat(walker.walk(10).steps()).isEqualTo(30);
        }
    }

    @Test
    void aRestartOfTheGatewayKeepsEvenTheLastStep() {
        long counted = 0;
        for (int start = 0; start < 5; start++) {
            Walker walker = new Walker(state);
            assertThat(walker.steps()).isEqualTo(counted);
            walker.startWalk(1000);
            walker.imu.runUntil(() -> walker.chip.stepsCounted() == 20, Duration.ofMinutes(1));
            walker.close();
            counted += 20;
        }
        try (Walker walker = new Walker(state)) {
            assertThat(walker.steps()).isEqualTo(100);
        }
    }

    @Test
    void aRequestedReadComesAtOnceOrAfterItsDelay() throws Exception {
        try (Walker walker = new Walker(state)) {
            walker.imu.set("accel.rate.hz", 0);
            walker.startWalk(100).run(10.3);
            long counted = walker.chip.stepsCounted();
            Future<Total> now = walker.counter.readAfter(0);
            Future<Total> later = walker.counter.readAfter(2_500_000_000L);

            walker.run(0.05);
            assertThat(now)
                    .succeedsWithin(Duration.ZERO)
                    .extracting(Total::steps)
                    .isEqualTo(counted);
            assertThat(later).isNotDone();
            walker.run(2.5);
            assertThat(later)
                    .succeedsWithin(Duration.ZERO)
                    .extracting(Total::steps)
                    .isEqualTo(counted + 5);
        }
    }

    @Test
    void aDamagedFileShowsInTheSensorsWarningsUntilAReset() throws IOException {
        Files.writeString(state.resolve("steps.imu0.properties"), "steps=12");
        try (Walker walker = new Walker(state)) {
            assertThat(walker.run(1).imu.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("steps.imu0.properties.damaged", "steps --reset");

            walker.counter.reset();
            assertThat(walker.run(0.1).imu.status().warnings()).isEmpty();
        }
    }

    /** This tests the way from motion to total. The simulator's algorithm is a stand-in, and says nothing of the chip's. */
    @Tag("thorough")
    @ParameterizedTest
    @CsvSource({"armband, 335", "backpocket, 343", "bag, 346", "frontpocket, 327", "hand, 326", "neckpouch, 346"})
    void aRecordedWalkArrivesWhole(String position, long trueSteps) throws IOException {
        Path file = Path.of(System.getProperty("recordings.dir", ""), "steps", "user1_" + position + ".csv.gz");
        assumeTrue(Files.exists(file), "There is no recording at " + file);
        try (Walker walker = new Walker(state, SimulatedChip.builder().motion(Motion.replay(file)))) {
            assertThat(walker.run(210).steps())
                    .isEqualTo(walker.chip.stepsCounted())
                    .isCloseTo(trueSteps, withinPercentage(10));
        }
    }
}
