package io.bmi160.shock.internal;

import static io.bmi160.shock.internal.Bench.UP;
import static io.bmi160.shock.internal.Bench.halfSines;
import static io.bmi160.simulator.Motion.GRAVITY_MPS2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.Vector3;
import io.bmi160.shock.Capture;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Half-sines through a noiseless chip whose clock is 1 % fast, against their closed forms. */
class PulseTest {
    /** The share of a half-sine that is above a tenth of its height. */
    private static final double ABOVE_A_TENTH = 1 - 2 * Math.asin(0.1) / Math.PI;

    private static final Vector3 TILTED = new Vector3(2 / 7.0, -3 / 7.0, 6 / 7.0);

    @TempDir
    Path state;

    private Capture capture(Motion motion, int rateHz, int rangeG) {
        SimulatedChip chip = SimulatedChip.builder()
                .motion(motion)
                .noise(false)
                .driftPpm(10_000)
                .build();
        try (Bench bench = new Bench(state, chip, "before.s=0.5", "after.s=0.5")) {
            bench.imu.set("accel.rate.hz", rateHz).set("accel.range.g", rangeG);
            return bench.runTo(2.8).onlyCapture();
        }
    }

    static Stream<Arguments> pulses() {
        Vector3 sideways = new Vector3(0.6, 0.8, 0);
        return Stream.of(0.011, 0.05, 0.3)
                .flatMap(seconds -> Stream.of(
                        Arguments.of(UP, UP, seconds),
                        Arguments.of(UP, new Vector3(0, 0, -1), seconds),
                        Arguments.of(UP, sideways, seconds),
                        Arguments.of(TILTED, sideways, seconds)));
    }

    @ParameterizedTest
    @MethodSource("pulses")
    void aHalfSineOfTenG(Vector3 up, Vector3 along, double seconds) {
        Capture capture = capture(halfSines(up, along, 10, seconds, 1), 1600, 16);

        double cosine = up.x() * along.x() + up.y() * along.y() + up.z() * along.z();
        assertFigures(
                capture,
                GRAVITY_MPS2 * Math.sqrt(100 + 1 + 2 * 10 * cosine),
                ABOVE_A_TENTH * seconds,
                2 / Math.PI * 10 * GRAVITY_MPS2 * seconds);
    }

    /** It lies face up, turns as it falls, and lands on a corner. Gravity goes on pulling while the floor stops it. */
    @ParameterizedTest
    @CsvSource({"0.2, 0", "0.5, 0", "0.2, 0.5"})
    void aLandingTakesAwayTheSpeedOfTheFallAndAddsTheRebound(double metres, double rebound) {
        double fallSeconds = Math.sqrt(2 * metres / GRAVITY_MPS2);
        double deltaVMps = (1 + rebound) * GRAVITY_MPS2 * fallSeconds;
        double seconds = deltaVMps * Math.PI / (2 * 12 * GRAVITY_MPS2);
        double landedSeconds = 1 + seconds;
        Motion landing = halfSines(TILTED, TILTED, 12, seconds, 1);
        Motion drop = (now, mps2) -> {
            boolean flies = (now > 1 - fallSeconds && now < 1) || (rebound > 0 && now > landedSeconds && now < 1.2);
            (flies ? halfSines(new Vector3(0, 0, 0), UP, 0, 1) : now < 1 ? Motion.still() : landing)
                    .acceleration(now, mps2);
        };

        assertFigures(capture(drop, 1600, 16), 13 * GRAVITY_MPS2, ABOVE_A_TENTH * seconds, deltaVMps);
    }

    /** The quiet before the second knock is as long as a fall could be. */
    @Test
    void withoutGravityNoneIsTakenOffAndRestIsNoFall() {
        Vector3 none = new Vector3(0, 0, 0);
        SimulatedChip chip = SimulatedChip.builder()
                .motion(halfSines(none, UP, 4, 0.05, 2, 3))
                .noise(false)
                .build();
        try (Bench bench = new Bench(state, chip)) {
            bench.imu.set("accel.rate.hz", 1600);
            Summary capture = (Summary) bench.runTo(8).onlyCapture();

            assertFigures(capture, 4 * GRAVITY_MPS2, ABOVE_A_TENTH * 0.05, 2 / Math.PI * 4 * GRAVITY_MPS2 * 0.05);
            assertThat(capture.severityMps2()).isEqualTo(capture.peakMps2());
        }
    }

    @Test
    void aClippedPulseTriggersBelowTheThresholdAndIsMarkedInBothFiles() throws IOException {
        Capture capture = capture(halfSines(UP, UP, 10, 0.05, 1), 1600, 2);

        assertThat(capture.isClipped()).isTrue();
        assertThat(capture.isDoubtful()).isTrue();
        assertThat(capture.peakMps2()).isCloseTo(2 * GRAVITY_MPS2, within(0.01));
        assertThat(Bench.rows(capture))
                .filteredOn(row -> row.accel().z() > 1.999 * GRAVITY_MPS2)
                .hasSizeBetween(72, 80);
        Path summary = Path.of(capture.file().orElseThrow().toString().replace(".csv", ".properties"));
        assertThat(Files.readAllLines(summary)).contains("clipped=true", "doubtful=true", "format.version=1");
    }

    @Test
    @Tag("thorough")
    void atTwoHundredHertzAShortPulseIsDoubtfulAndAnyOtherNearlyRight() {
        for (int millis = 8; millis <= 40; millis += 2) {
            double seconds = millis / 1e3;
            Capture capture = capture(halfSines(UP, UP, 10, seconds, 1 + millis * 0.00037), 200, 16);

            if (capture.isDoubtful()) {
                assertThat(millis).as("five periods are enough").isLessThan(28);
            } else {
                assertThat(millis).isGreaterThan(16);
                assertThat(capture.peakMps2()).isCloseTo(11 * GRAVITY_MPS2, withinPercentage(3));
                assertThat(capture.durationSeconds().orElseThrow())
                        .isCloseTo(ABOVE_A_TENTH * seconds, withinPercentage(12));
                assertThat(capture.deltaVMps().orElseThrow())
                        .isCloseTo(2 / Math.PI * 10 * GRAVITY_MPS2 * seconds, withinPercentage(1));
            }
        }
    }

    @Test
    void restHasAPeakOfOneGAndNoPulse() {
        try (Bench bench = new Bench(state, Motion.still(TILTED))) {
            bench.runTo(3).recorder.trigger();
            Capture capture = bench.runTo(8).onlyCapture();

            assertThat(capture.peakMps2()).isCloseTo(GRAVITY_MPS2, withinPercentage(10));
            assertThat(capture.durationSeconds()).isEmpty();
            assertThat(capture.deltaVMps()).isEmpty();
            assertThat(capture.isDoubtful()).isFalse();
        }
    }

    private static void assertFigures(Capture capture, double peakMps2, double seconds, double deltaVMps) {
        assertThat(capture.peakMps2()).isCloseTo(peakMps2, withinPercentage(0.5));
        assertThat(capture.durationSeconds().orElseThrow()).isCloseTo(seconds, withinPercentage(1));
        assertThat(capture.deltaVMps().orElseThrow()).isCloseTo(deltaVMps, withinPercentage(0.5));
        assertThat(capture.isDoubtful()).isFalse();
    }
}
