package io.bmi160.itests.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Vector3;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each engine at each range, just past its threshold and just short of it. */
class ThresholdTest {
    /** The motion takes 1 for past the threshold and -1 for short of it. */
    private record Trial(String keys, double seconds, DoubleFunction<Motion> motion, String event) {
        @Override
        public String toString() {
            return event;
        }
    }

    private static final List<Trial> TRIALS = List.of(
            new Trial(
                    "any.motion any.motion.threshold.g=0.125", 12, ThresholdTest::shaken, "any.motion axis=y sign=-1"),
            new Trial("slow.motion slow.motion.threshold.g=0.125", 12, ThresholdTest::shaken, "slow.motion"),
            new Trial(
                    "significant.motion significant.motion.threshold.g=0.125",
                    12,
                    ThresholdTest::shaken,
                    "significant.motion"),
            new Trial("no.motion no.motion.threshold.g=0.125", 12, side -> shaken(-side), "no.motion"),
            new Trial("single.tap tap.threshold.g=0.5", 3, side -> knocked(side, 0), "single.tap axis=x sign=-1"),
            new Trial("double.tap tap.threshold.g=0.5", 3, side -> knocked(side, 1), "double.tap axis=x sign=-1"),
            // |y| - |x| is 0.25 g at 55.2°. The engine has 8 bits, and at ±16 g the last is worth 5°.
            new Trial(
                    "orientation orientation.hysteresis.g=0.25",
                    4,
                    side -> Scenes.inG(t -> Scenes.turned((55.2 + 6 * side) * Scenes.ease(t, 1, 1))),
                    "orientation axis=y face=up sign=1"),
            new Trial(
                    "flat flat.angle.deg=26.6",
                    4,
                    side -> Scenes.inG(t -> Scenes.tilted(26.6 - 2 * side + 40 * (1 - Scenes.ease(t, 1, 1)))),
                    "flat flat=true"),
            new Trial(
                    "low.g low.g.threshold.g=0.5",
                    5,
                    side -> Scenes.inG(t -> new Vector3(0, 0, 1 - (0.5 + 0.01 * side) * Scenes.plateau(t, 1, 2, 0.2))),
                    "low.g"),
            new Trial(
                    "high.g high.g.threshold.g=1.5",
                    5,
                    side -> Scenes.inG(t -> new Vector3(-(1.5 + 0.03 * side) * Scenes.plateau(t, 1, 2, 0.2), 0, 1)),
                    "high.g axis=x sign=-1"));

    static List<Arguments> trials() {
        return Effort.sample(
                10, TRIALS.stream().flatMap(trial -> Stream.of(2, 4, 8, 16).map(range -> Arguments.of(trial, range))));
    }

    static List<Trial> engines() {
        return TRIALS;
    }

    @ParameterizedTest(name = "{0} at {1} g")
    @MethodSource("trials")
    void firesOncePastItsThresholdAndNotShortOfIt(Trial trial, int rangeG) {
        for (int side : new int[] {1, -1}) {
            try (Bench bench = new Bench(trial.keys, trial.motion.apply(side)).set("accel.range.g", rangeG)) {
                assertThat(bench.run(trial.seconds).seen()).isEqualTo(side > 0 ? List.of(trial.event) : List.of());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void firesOnceWithEitherLatchOnEitherReadingOfTheDatasheetWithAndWithoutALine(Trial trial) {
        for (int variant : Effort.sample(3, 0, 8)) {
            var chip = SimulatedChip.builder().noise(false).motion(trial.motion.apply(1));
            chip.quirks((variant & 1) == 0 ? Set.of() : Bench.OTHER_READING);
            if ((variant & 2) != 0) {
                chip.interruptLine(InterruptPin.INT2, false, false);
            }
            try (Bench bench = new Bench(trial.keys + ((variant & 4) == 0 ? "" : " latch.ms=40"), chip)) {
                assertThat(bench.run(trial.seconds).seen())
                        .as("variant %d", variant)
                        .containsExactly(trial.event);
                assertThat(bench.imu.status().warnings()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void firesWithNoStreamOn(Trial trial) {
        // In low power the samples are twice as far apart, so the same shaking has twice the slope.
        double side = trial.event.equals("no.motion") ? 25 : 1;
        try (Bench bench = new Bench(trial.keys, trial.motion.apply(side)).set("accel.rate.hz", 0)) {
            assertThat(bench.run(trial.seconds).seen()).containsExactly(trial.event);
        }
    }

    /** Bosch publishes no threshold for steps, so the weak walk is a tenth of the strong one. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 16})
    void eachStepIsOneEvent(int rangeG) {
        Motion walk = Motion.walk(2.8, 1, 20);
        Motion faint = (seconds, mps2) -> {
            walk.acceleration(seconds, mps2);
            Arrays.setAll(mps2, axis -> 0.1 * mps2[axis] + (axis == 2 ? 0.9 * Motion.GRAVITY_MPS2 : 0));
        };
        try (Bench strong = new Bench("step double.tap", walk).set("accel.range.g", rangeG);
                Bench weak = new Bench("step", faint).set("accel.range.g", rangeG)) {
            assertThat(strong.run(10).seen()).hasSize(20).containsOnly("step");
            assertThat(weak.run(10).seen()).isEmpty();
        }
    }

    private static Motion shaken(double side) {
        return Scenes.inG(t -> new Vector3(0, -Scenes.swing(t, 1, 20, 0.125 * (1 + 0.03 * side)), 1));
    }

    /** The second knock is on another axis, and must not change the details. */
    private static Motion knocked(double side, int again) {
        double slopeG = 0.5 * (1 + 0.03 * side);
        return Scenes.inG(t -> new Vector3(-Scenes.knock(t, 1, slopeG), again * Scenes.knock(t, 1.2, slopeG), 1));
    }
}
