package io.bmi160.itests.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Vector3;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short events beside long ones, on both readings of what the shared reset does to the engines. */
class LatchTest {
    static Stream<Set<Quirk>> chips() {
        return Stream.of(
                Set.of(),
                Set.of(Quirk.INTERRUPT_RESET_RESTARTS_TIMERS),
                Set.of(Quirk.NO_MOTION_REPEATS),
                Bench.OTHER_READING);
    }

    @ParameterizedTest
    @MethodSource("chips")
    void oneJoltReachesEveryEngineThatItStarts(Set<Quirk> quirks) {
        Motion taps = Scenes.inG(t -> new Vector3(Scenes.knock(t, 1, 2) + Scenes.knock(t, 1.3, 2), 0, 1));
        try (Bench bench = bench("any.motion high.g single.tap double.tap", taps, quirks)) {
            assertThat(bench.run(4).events)
                    .extracting(SensorEvent::type)
                    .containsExactlyInAnyOrder("any.motion", "high.g", "single.tap", "double.tap");
        }
    }

    @ParameterizedTest
    @MethodSource("chips")
    void aShockOfMillisecondsOutlastsASlowPoll(Set<Quirk> quirks) {
        Motion shock = Scenes.inG(t -> new Vector3(0, 3 * Scenes.plateau(t, 1.3, 0.008, 0.001), 1));
        try (Bench bench = bench("high.g poll.ms=1000", shock, quirks)) {
            assertThat(bench.set("accel.rate.hz", 0).run(4).seen()).containsExactly("high.g axis=y sign=1");
        }
    }

    @ParameterizedTest
    @MethodSource("chips")
    void shocksAQuarterOfASecondApartAreSeparateEvents(Set<Quirk> quirks) {
        Motion shocks = Scenes.inG(t -> new Vector3(t < 1 ? 0 : 3 * Scenes.plateau(t % 0.25, 0, 0.02, 0.005), 0, 1));
        try (Bench bench = bench("high.g", shocks, quirks)) {
            assertThat(bench.run(5.9).seen()).hasSize(20);
        }
    }

    @ParameterizedTest
    @MethodSource("chips")
    void aRestAfterABumpIsANewEventAndARestThatGoesOnIsNot(Set<Quirk> quirks) {
        Motion bump = Scenes.inG(t -> new Vector3(Scenes.swing(t, 33, 0.4, 0.1), 0, 1));
        try (Bench bench = bench("no.motion any.motion", bump, quirks)) {
            assertThat(bench.run(70).events)
                    .extracting(SensorEvent::type)
                    .containsExactly("no.motion", "any.motion", "no.motion");
            assertThat(bench.secondsOf(2)).isBetween(33.4 + 3.84, 33.4 + 5.12 + 1.5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"permanent", "80"})
    void noMotionNoticesABumpByItselfIfItsFlagStands(String latch) {
        Motion bump = Scenes.inG(t -> new Vector3(Scenes.swing(t, 13, 0.4, 0.1), 0, 1));
        try (Bench bench = new Bench("no.motion latch.ms=" + latch, bump)) {
            assertThat(bench.run(30).seen()).containsExactly("no.motion", "no.motion");
        }
    }

    @Tag("thorough")
    @ParameterizedTest
    @CsvSource({"permanent, false, 100", "80, false, 100", "80, true, 100", "permanent, true, 85"})
    void tapsGetThroughALastingHighG(String latch, boolean resetRestartsTimers, int atLeast) {
        // One tap at a random moment of each 3 s, so that they share no beat with the resets.
        double[] starts = new Random(1).doubles(100, 1, 2.5).toArray();
        Motion taps = Scenes.inG(t -> new Vector3(Scenes.knock(t % 3, starts[Math.min(99, (int) (t / 3))], 0.5), 0, 2));
        Set<Quirk> quirks = resetRestartsTimers ? Set.of(Quirk.INTERRUPT_RESET_RESTARTS_TIMERS) : Set.of();
        try (Bench bench = bench("high.g single.tap latch.ms=" + latch, taps, quirks)) {
            List<String> seen = bench.run(300).seen();

            assertThat(seen).containsOnlyOnce("high.g axis=z sign=1");
            assertThat(Collections.frequency(seen, "single.tap axis=x sign=1")).isBetween(atLeast, 100);
        }
    }

    private static Bench bench(String keys, Motion motion, Set<Quirk> quirks) {
        return new Bench(
                keys, SimulatedChip.builder().noise(false).motion(motion).quirks(quirks));
    }
}
