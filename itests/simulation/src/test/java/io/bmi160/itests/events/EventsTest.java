package io.bmi160.itests.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Vector3;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Details, times, pins, and changes under a running engine. */
class EventsTest {
    private static final Motion LOADED = Scenes.inG(t -> new Vector3(3 * Scenes.ease(t, 1, 0.1), 0, 1));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"x,y,z | x | 1", "y,-x,z | y | -1", "-z,y,x | z | 1"})
    void axesInKeysAndDetailsAreTheUsers(String mount, String axis, int sign) {
        try (Bench watched = new Bench("high.g high.g.axes=" + axis, LOADED).set("mount", mount);
                Bench others = new Bench("high.g high.g.axes=" + "xyz".replace(axis, ""), LOADED).set("mount", mount)) {
            assertThat(watched.run(2).seen()).containsExactly("high.g axis=" + axis + " sign=" + sign);
            assertThat(others.run(2).seen()).isEmpty();
        }
    }

    /** The columns after the mount are the user's x, y and z along the chip's axes. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y,z | 1 | 2 | 3",
                "-y,x,z | -2 | 1 | 3",
                "x,-y,-z | 1 | -2 | -3",
                "y,z,x | 2 | 3 | 1",
                "z,y,-x | 3 | 2 | -1"
            })
    void orientationNamesTheUsersAxisThatPointsUp(String mount, int x, int y, int z) {
        double[][] poses = {{0.9, 0, 0.4}, {0, 0.9, 0.4}, {-0.9, 0, 0.4}, {0, -0.9, 0.4}, {0, -0.9, -0.4}};
        int[] chipAxes = {x, y, z};
        Motion turning = (seconds, mps2) -> {
            for (int axis = 0; axis < 3; axis++) {
                mps2[Math.abs(chipAxes[axis]) - 1] =
                        Integer.signum(chipAxes[axis]) * poses[Math.min(4, (int) seconds)][axis] * Motion.GRAVITY_MPS2;
            }
        };
        try (Bench bench = new Bench("orientation", turning).set("mount", mount)) {
            assertThat(bench.run(5).seen())
                    .containsExactly(
                            "orientation axis=y face=up sign=1",
                            "orientation axis=x face=up sign=-1",
                            "orientation axis=y face=up sign=-1",
                            "orientation axis=y face=down sign=-1");
        }
    }

    @ParameterizedTest
    @CsvSource({"x, 70, 1", "x, 56, 0", "y, 34, 1", "y, 20, 0"})
    void aWideAxisStaysUpFor63Degrees(String axis, double degrees, int events) {
        Motion turning = Scenes.inG(t -> Scenes.turned(degrees * Scenes.ease(t, 1, 1)));
        try (Bench bench = new Bench("orientation orientation.wide.axis=" + axis, turning)) {
            assertThat(bench.run(3).seen()).hasSize(events);
        }
    }

    @Test
    void flatReportsBothChanges() {
        try (Bench bench = new Bench("flat", Scenes.inG(t -> Scenes.tilted(60 * Scenes.plateau(t, 2, 2, 0.5))))) {
            assertThat(bench.run(7).seen()).containsExactly("flat flat=false", "flat flat=true");
        }
    }

    @ParameterizedTest
    @CsvSource({"0.095, 0", "0.105, 1"})
    void aFallMustLastItsDuration(double seconds, int events) {
        Motion fall = Scenes.inG(t -> new Vector3(0, 0, t > 1 && t < 1 + seconds ? 0 : 1));
        try (Bench bench = new Bench("low.g low.g.duration.ms=100", fall)) {
            assertThat(bench.run(2).seen()).hasSize(events);
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 11"})
    void anEventsTimeIsWithinItsUncertaintyOfTheFlag(boolean wired, int mostMillis) {
        var chip = SimulatedChip.builder().motion(LOADED).driftPpm(20_000);
        try (Bench bench = new Bench("high.g", wired ? chip.interruptLine(InterruptPin.INT1, true, true) : chip)) {
            SensorEvent event = bench.run(2).events.get(0);
            long trueNanos = bench.imu
                    .chip()
                    .firedNanos(io.bmi160.simulator.Engine.HIGH_G)
                    .get(0);

            assertThat(event.uncertaintyNanos()).isLessThan(mostMillis * 1_000_000L);
            assertThat(event.timeNanos()).isCloseTo(trueNanos, within(event.uncertaintyNanos() + 1));
        }
    }

    @ParameterizedTest
    @CsvSource({"int1, true, false", "int2, false, true", "none, false, false"})
    void theChosenPinSignals(String pin, boolean int1, boolean int2) {
        try (Bench bench = new Bench("high.g latch.ms=2560 high.g.pin=" + pin, LOADED)) {
            assertThat(bench.run(2).seen()).hasSize(1);
            assertThat(bench.imu.chip().pinIsHigh(InterruptPin.INT1)).isEqualTo(int1);
            assertThat(bench.imu.chip().pinIsHigh(InterruptPin.INT2)).isEqualTo(int2);
        }
    }

    @Test
    void changesAndAChipResetNeitherRepeatAnEventNorMakeOne() {
        String keys = "high.g any.motion no.motion single.tap orientation flat low.g";
        try (Bench bench = new Bench(keys, Scenes.inG(t -> new Vector3(0, 1.8, 0)))) {
            List<String> before = bench.run(7).seen();
            bench.set("accel.range.g", 2).run(7).set("accel.rate.hz", 800).run(7);
            bench.configure(keys + " double.tap").run(7).imu.faults().reset();

            assertThat(before).containsExactly("high.g axis=y sign=1", "no.motion");
            assertThat(bench.run(10).seen()).isEqualTo(before);
        }
    }

    @Test
    void oneEngineOfAPairDoesNotInheritTheOthersFlag() {
        try (Bench bench = new Bench("slow.motion", Scenes.inG(t -> new Vector3(Scenes.swing(t, 1, 4, 0.1), 0, 1)))) {
            bench.run(4.9).configure("no.motion no.motion.duration.ms=10240");

            assertThat(bench.run(15).seen()).containsExactly("slow.motion", "no.motion");
        }
    }

    @Test
    void anEngineIdlesWhileTheRangeCannotHoldItsThreshold() {
        Motion twice =
                Scenes.inG(t -> new Vector3(Scenes.knock(t, 2, 0.5), 3 * Scenes.plateau(t % 2, 0.5, 0.1, 0.1), 1));
        try (Bench bench = new Bench("high.g high.g.threshold.g=2.5 single.tap", twice)) {
            bench.run(1.5).set("accel.range.g", 2).run(2);
            assertThat(bench.imu.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("high.g.threshold.g", "1.992");

            bench.set("accel.range.g", 16).run(2);
            assertThat(bench.imu.status().warnings()).isEmpty();
            assertThat(bench.imu.status().features().get("events")).containsEntry("high.g.threshold.g", "2.5");
            assertThat(bench.imu.chip().peek(0x5E)).isEqualTo(40);
            assertThat(bench.events).extracting(SensorEvent::type).containsExactly("high.g", "single.tap", "high.g");
        }
    }
}
