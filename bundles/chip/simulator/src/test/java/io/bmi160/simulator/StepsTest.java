package io.bmi160.simulator;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StepsTest {
    private static final int LOW_POWER_50_HZ = 0xA7;

    enum Mode {
        NORMAL(0x15, 0x0B),
        SENSITIVE(0x2D, 0x08),
        ROBUST(0x1D, 0x0F);

        final int conf0;
        final int conf1;

        Mode(int conf0, int conf1) {
            this.conf0 = conf0;
            this.conf1 = conf1;
        }
    }

    private static Host counting(SimulatedChip.Builder builder, Mode mode, int accelConf) {
        return Host.of(builder)
                .setAll(0x40, accelConf, 0x7A, mode.conf0, 0x7B, mode.conf1, 0x52, 0x08)
                .write(0x7E, accelConf >= 0x80 ? 0x12 : 0x11)
                .waitMicros(4_100);
    }

    private static Host counting(Motion motion) {
        return counting(SimulatedChip.builder().motion(motion), Mode.NORMAL, 0x28);
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aSyntheticWalkIsCountedExactlyAtAnyPaceAndRate(Mode mode) {
        for (double pace : new double[] {0.8, 1.9, 3}) {
            for (int accelConf : new int[] {0x26, 0x28, 0x2C, LOW_POWER_50_HZ}) {
                Host host = counting(SimulatedChip.builder().motion(Motion.walk(pace, 1, 25)), mode, accelConf);
                assertThat(host.untilMillis(40_000).word(0x78))
                        .as("%s steps a second, ACC_CONF %x", pace, accelConf)
                        .isEqualTo(25);
                assertThat(host.chip.fired(Engine.STEP)).isEqualTo(25);
                assertThat(host.complaints()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 7", "SENSITIVE, 1", "ROBUST, 15"})
    void theFirstStepsAreHeldBackAndAddedAtOnce(Mode mode, int first) {
        Host host = counting(quiet().motion(Motion.walk(1, 1, 100)), mode, 0x28);
        assertThat(host.untilMillis(1000 * first + 250).word(0x78)).isZero();
        assertThat(host.chip.fired(Engine.STEP)).isEqualTo(first - 1);
        assertThat(host.waitMicros(1_000_000).word(0x78)).isEqualTo(first);
        assertThat(host.waitMicros(1_000_000).word(0x78)).isEqualTo(first + 1);
    }

    @Test
    void aFewStepsWithPausesBetweenNeverCount() {
        Host host = counting(Motion.walk(2, 1, 6)).untilMillis(6000);
        host.chip.setMotion(Motion.walk(2, 7, 6));
        assertThat(host.untilMillis(20_000).word(0x78)).isZero();
        assertThat(host.chip.fired(Engine.STEP)).isEqualTo(12);
    }

    @Test
    void theCountWrapsAndIsClearedByItsCommandAndByAReset() {
        Host host = counting(Motion.walk(1));
        host.chip.presetStepCount(65_530);
        assertThat(host.untilMillis(10_250).word(0x78)).isEqualTo(4);
        assertThat(host.set(0x7E, 0xB2).untilMillis(12_250).word(0x78)).isEqualTo(2);
        assertThat(host.softReset().untilMillis(30_000).word(0x78)).isZero();
        assertThat(host.chip.stepsCounted()).isEqualTo(12);
        assertThatThrownBy(() -> host.chip.presetStepCount(65_536)).hasMessageContainingAll("0", "65535");
        assertThatThrownBy(() -> Motion.walk(4)).hasMessageContainingAll("0.8", "3");
    }

    @ParameterizedTest
    @CsvSource({"0x52, 0x00, 20, 0", "0x7B, 0x03, 0, 20"})
    void theCounterAndTheDetectorHaveABitEach(int address, int value, int counted, int detected) {
        Host host = counting(Motion.walk(2, 1, 20)).set(address, value);
        assertThat(host.untilMillis(20_000).word(0x78)).isEqualTo(counted);
        assertThat(host.chip.fired(Engine.STEP)).isEqualTo(detected);
    }

    @Test
    void stepsReachThePinOfLowGAndAreCountedWhileTheLatchIsCleared() throws BusException {
        SimulatedChip.Builder builder = SimulatedChip.builder()
                .quirks(Set.of(Quirk.INTERRUPT_RESET_RESTARTS_TIMERS))
                .interruptLine(INT1, false, false);
        Host host = counting(builder.motion(Motion.walk(2)), Mode.NORMAL, 0x28);
        InterruptLines lines = host.setAll(0x53, 0x0A, 0x54, 0x0F, 0x55, 0x01)
                .chip
                .interrupts()
                .open();
        for (int step = 1; step <= 10; step++) {
            lines.await(host.now() + 1_000_000_000);
            assertThat(host.chip.firedNanos(Engine.STEP)).hasSize(step).endsWith(host.now());
            assertThat(host.get(0x1C)).isEqualTo(0x01);
            host.set(0x7E, 0xB1);
        }
        assertThat(host.word(0x78)).isEqualTo(10);
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void restAndMachinesGiveNoStep(Mode mode) {
        for (Motion motion : List.of(Motion.still(), Motion.machine(25, 1), Motion.machine(48.5, 1))) {
            assertThat(stepsInAMinute(motion, mode, 0x28)).isZero();
            assertThat(stepsInAMinute(motion, mode, LOW_POWER_50_HZ)).isZero();
        }
    }

    @Test
    void inLowPowerAStrongVibrationCanAliasToAWalk() {
        Motion machine = Motion.machine(48.5, 6); // Sampled at 50 Hz, it swings 1.5 times a second.
        assertThat(stepsInAMinute(machine, Mode.SENSITIVE, 0x28)).isZero();
        assertThat(stepsInAMinute(machine, Mode.SENSITIVE, LOW_POWER_50_HZ)).isBetween(88, 90);
    }

    private static int stepsInAMinute(Motion motion, Mode mode, int accelConf) {
        return counting(SimulatedChip.builder().motion(motion), mode, accelConf)
                .untilMillis(60_000)
                .word(0x78);
    }

    /** The walks and their true counts are the Oxford step counter project's. */
    @ParameterizedTest
    @CsvSource({"armband, 335", "backpocket, 343", "bag, 346", "frontpocket, 327", "hand, 326", "neckpouch, 346"})
    @Tag("thorough")
    void aRealWalkIsCountedWithinATenth(String place, int trueSteps) throws IOException {
        Path file = Path.of(System.getProperty("recordings.dir", ""), "steps", "user1_" + place + ".csv.gz");
        assumeTrue(Files.exists(file), "There is no recording at " + file);
        Motion walk = Motion.replay(file);
        int[][] setUps = {{0x28, 0x0C}, {LOW_POWER_50_HZ, 0x03}, {0x26, 0x05}};
        for (Mode mode : Mode.values()) {
            for (int[] setUp : setUps) {
                Host host = counting(SimulatedChip.builder().motion(walk), mode, setUp[0]);
                int steps = host.setAll(0x41, setUp[1], 0x47, 0x50)
                        .untilMillis(210_000)
                        .word(0x78);
                System.out.printf(
                        "%s, %s, ACC_CONF %x, ACC_RANGE %x: %d of %d steps%n",
                        place, mode, setUp[0], setUp[1], steps, trueSteps);
                host.chip.shutDown();
                assertThat(steps)
                        .as("%s, ACC_CONF %x, ACC_RANGE %x", mode, setUp[0], setUp[1])
                        .isCloseTo(trueSteps, withinPercentage(10));
            }
        }
    }
}
