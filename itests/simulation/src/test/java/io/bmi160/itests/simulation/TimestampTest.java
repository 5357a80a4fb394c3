package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Timestamps against the simulator's truth. The ledger fails any that runs backwards. */
class TimestampTest {
    enum Drift {
        FAST(seconds -> 30_000),
        SLOW(seconds -> -30_000),
        /** From -100 to +100 ppm and back every two minutes. */
        WANDERING(seconds -> 100 * Math.sin(2 * Math.PI * seconds / 120));

        @SuppressWarnings("ImmutableEnumChecker")
        final DoubleUnaryOperator ppm;

        Drift(DoubleUnaryOperator ppm) {
            this.ppm = ppm;
        }
    }

    static List<Arguments> driftsAndDelays() {
        return Effort.sample(
                6,
                Stream.of(Bus.SPI, Bus.I2C)
                        .flatMap(bus -> Stream.of(Drift.values())
                                .flatMap(drift -> Stream.of(
                                        Arguments.of(bus, drift, 100, 20, 2, 100),
                                        Arguments.of(bus, drift, 100, 100, 2, 100),
                                        Arguments.of(bus, drift, 5000, 20, 10, 150),
                                        Arguments.of(bus, drift, 5000, 100, 10, 400)))));
    }

    @ParameterizedTest(name = "{0}, {1}, host delay {2} µs, latency {3} ms: after {4} s within {5} µs")
    @MethodSource("driftsAndDelays")
    void timestampsStayCloseToTheTruth(
            Bus bus, Drift drift, int delayMicros, int latencyMillis, int settlingSeconds, int limitMicros) {
        var chip =
                bus.chip().motion(Motion.still()).driftPpm(drift.ppm).hostDelay(Duration.ofNanos(delayMicros * 1000L));
        try (Rig rig = new Rig(chip)) {
            TimeErrors errors = rig.ledger.accel.timeErrors;
            errors.startAt(settlingSeconds * 1_000_000_000L);
            rig.sensor.set("latency.ms", latencyMillis).run(Duration.ofMinutes(Effort.of(2, 60)));
            rig.stopAndAssertBalanced();

            System.out.printf(
                    "%s %s, delay %d us, latency %d ms: 99.9 %% within %d us, worst %d us%n",
                    bus, drift, delayMicros, latencyMillis, errors.percentileMicros(99.9), errors.worstMicros());
            rig.ledger.assertNothingLost();
            assertThat(errors.percentileMicros(99.9)).isLessThanOrEqualTo(limitMicros);
            assertThat(rig.sensor.status().faults()).isZero();
        }
    }

    @ParameterizedTest(name = "{0}, {1} Hz, host delay {2} µs: within {3} µs")
    @CsvSource({
        "SPI, 1600, 100, 100",
        "SPI, 1600, 5000, 150",
        "SPI, 25, 5000, 150",
        "I2C, 1600, 100, 100",
        "I2C, 1600, 5000, 150",
        "I2C, 25, 5000, 150",
        "I2C_OF_UNKNOWN_SPEED, 200, 100, 400",
        "SMBUS, 1600, 100, 100"
    })
    void otherRatesAndBusesDoAsWell(Bus bus, int rateHz, int delayMicros, int limitMicros) {
        var chip = bus.chip()
                .motion(Motion.still())
                .driftPpm(Drift.WANDERING.ppm)
                .hostDelay(Duration.ofNanos(delayMicros * 1000L));
        try (Rig rig = new Rig(chip).rates(rateHz, rateHz)) {
            TimeErrors errors = rig.ledger.gyro.timeErrors;
            errors.startAt(delayMicros > 100 ? 10_000_000_000L : 2_000_000_000L);
            rig.runMillis(Effort.of(13_000, 600_000));

            System.out.printf(
                    "%s at %d Hz, delay %d us: 99.9 %% within %d us, %d lost%n",
                    bus, rateHz, delayMicros, errors.percentileMicros(99.9), rig.ledger.gyro.missed);
            assertThat(errors.percentileMicros(99.9)).isLessThanOrEqualTo(limitMicros);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-30_000, 30_000})
    void theMeasuredRateShowsTheDrift(double ppm) {
        try (Rig rig = new Rig(Bus.SPI.chip().driftPpm(ppm)).rates(1600, 400).runMillis(5000)) {
            assertThat(rig.sensor.status().stream(StreamType.ACCEL).rateHz())
                    .isCloseTo(1600 * (1 + ppm / 1e6), within(0.01));
            assertThat(rig.sensor.status().stream(StreamType.GYRO).rateHz())
                    .isCloseTo(400 * (1 + ppm / 1e6), within(0.01));
        }
    }

    @Test
    void theFitFollowsTheOscillatorWhenTheGyroscopeStartsAndStops() {
        try (Rig rig = new Rig(Bus.SPI.chip().gyroOffDriftPpm(-17_000)).rates(800, 0)) {
            rig.runMillis(Effort.of(5000, 20_000))
                    .rates(800, 800)
                    .runMillis(Effort.of(5000, 20_000))
                    .rates(800, 0)
                    .runMillis(Effort.of(5000, 20_000));

            assertThat(rig.sensor.status().stream(StreamType.ACCEL).rateHz()).isCloseTo(800 * 0.983, within(0.01));
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
            assertThat(rig.ledger.accel.timeErrors.worstMicros()).isLessThan(200);
        }
    }

    /** The oscillator changes at an unknown moment of the pause. A straight line across it would be up to 3.5 ms off. */
    @ParameterizedTest
    @CsvSource({"0, -17000", "200, -17000", "0, 70000", "200, -70000"})
    void aPauseOfTheHostWhileTheOscillatorChangesMisdatesNothing(int gyroHzBefore, int gyroOffPpm) {
        for (int transfer : Effort.sample(8, 0, 40)) {
            try (Rig rig = new Rig(Bus.SPI.chip().gyroOffDriftPpm(gyroOffPpm)).rates(200, gyroHzBefore)) {
                rig.runMillis(2000)
                        .beforeTransfer(transfer, () -> rig.chip.faults().stallAfter(Duration.ofMillis(200)));
                rig.rates(200, 200 - gyroHzBefore).runMillis(1000);

                assertThat(rig.ledger.worstTimeErrorMicros())
                        .as("transfer %d", transfer)
                        .isLessThan(200);
            }
        }
    }

    /** The old line would be up to 35 ms off by the next read, and a straight one up to 9 ms. */
    @ParameterizedTest
    @CsvSource({"SPI, -70000, false", "I2C, 70000, false", "I2C, -17000, false", "SPI, 70000, true"})
    void aGyroscopeThatDiesBetweenTwoRareReadsMisdatesNothing(Bus bus, int gyroOffPpm, boolean headerless) {
        for (int phase : Effort.sample(5, 0, 50)) {
            var chip = bus.chip().gyroOffDriftPpm(gyroOffPpm).hostDelay(Duration.ofNanos(30_000));
            try (Rig rig = new Rig(chip).rates(50, headerless ? 0 : 50)) {
                rig.sensor.set(Map.of("latency.ms", 500, "fifo.headerless", headerless));
                rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
                if (headerless) {
                    // Frames without headers would stop with a gyroscope that is in them.
                    rig.sensor.set("gyro.standby", "fast-startup");
                }
                rig.runMillis(3000 + 10 * phase).chip.faults().breakSensor(StreamType.GYRO);
                rig.runMillis(2000);

                assertThat(rig.ledger.accel.gaps).as("phase %d", phase).isEmpty();
                assertThat(rig.ledger.worstTimeErrorMicros())
                        .as("phase %d", phase)
                        .isLessThan(400);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {-3650, 3650})
    void aStepOfTheWallClockMovesWallTimeAndNothingElse(long days) {
        try (Rig rig = new Rig(Bus.SPI.chip()).start().runMillis(1000)) {
            rig.clock.stepWallClock(Duration.ofDays(days));
            rig.runMillis(1000);

            Instant wallNow = Instant.EPOCH.plus(Duration.ofDays(days)).plusNanos(rig.nowNanos());
            assertThat(rig.sensor.latest().orElseThrow().wallTime()).isBetween(wallNow.minusMillis(31), wallNow);
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
            assertThat(rig.ledger.accel.timeErrors.worstMicros()).isLessThan(100);
        }
    }
}
