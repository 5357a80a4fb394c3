package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorState;
import io.bmi160.api.Vector3;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every legal setting. The codes are those of the datasheet's sections 2.11.11 to 2.11.14. */
class SettingsTest {
    static final double[] ACCEL_RATES = {12.5, 25, 50, 100, 200, 400, 800, 1600};
    static final double[] GYRO_RATES = {25, 50, 100, 200, 400, 800, 1600, 3200};
    static final Map<Integer, Integer> ACCEL_RANGE_CODES = Map.of(2, 0x03, 4, 0x05, 8, 0x08, 16, 0x0C);
    static final Map<Integer, Integer> GYRO_RANGE_CODES = Map.of(2000, 0, 1000, 1, 500, 2, 250, 3, 125, 4);
    static final Map<String, Integer> FILTER_CODES = Map.of("osr4", 0, "osr2", 1, "normal", 2);

    @ParameterizedTest
    @EnumSource(names = {"SPI", "I2C"})
    void everyAccelerometerSettingRuns(Bus bus) {
        for (int i : Effort.sample(3, 0, ACCEL_RATES.length)) {
            double rateHz = ACCEL_RATES[i];
            int rateCode = 5 + i;
            ACCEL_RANGE_CODES.forEach((rangeG, rangeCode) -> FILTER_CODES.forEach((filter, filterCode) -> {
                try (Rig rig = new Rig(bus.chip()).rates(rateHz, 0)) {
                    rig.sensor.set("accel.range.g", rangeG).set("accel.filter", filter);
                    // The slowest filter takes 1.5 s to settle.
                    rig.start(Duration.ofSeconds(2)).runMillis(400);

                    assertThat(rig.chip.peek(0x40)).isEqualTo(filterCode << 4 | rateCode);
                    assertThat(rig.chip.peek(0x41)).isEqualTo(rangeCode);
                    assertThat(rig.chip.peek(0x03))
                            .as("only the accelerometer is on")
                            .isEqualTo(0x10);
                    assertStreamed(rig, rig.ledger.accel, rateHz, rangeG * 9.80665);
                }
            }));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPI", "I2C"})
    void everyGyroscopeSettingRuns(Bus bus) {
        for (int i : Effort.sample(3, 0, GYRO_RATES.length)) {
            double rateHz = GYRO_RATES[i];
            int rateCode = 6 + i;
            GYRO_RANGE_CODES.forEach((rangeDps, rangeCode) -> FILTER_CODES.forEach((filter, filterCode) -> {
                try (Rig rig = new Rig(bus.chip()).rates(0, rateHz)) {
                    rig.sensor.set("gyro.range.dps", rangeDps).set("gyro.filter", filter);
                    rig.start().runMillis(400);

                    assertThat(rig.chip.peek(0x42)).isEqualTo(filterCode << 4 | rateCode);
                    assertThat(rig.chip.peek(0x43)).isEqualTo(rangeCode);
                    assertThat(rig.chip.peek(0x03))
                            .as("only the gyroscope is on")
                            .isEqualTo(0x04);
                    assertStreamed(rig, rig.ledger.gyro, rateHz, Math.toRadians(rangeDps));
                }
            }));
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyPairOfRatesRuns(Bus bus) {
        for (double accelHz : Effort.sample(2, Arrays.stream(ACCEL_RATES).boxed())) {
            for (double gyroHz : GYRO_RATES) {
                try (Rig rig = new Rig(bus.chip().driftPpm(30_000))
                        .rates(accelHz, gyroHz)
                        .start()
                        .runMillis(400)) {
                    assertStreamed(rig, rig.ledger.accel, accelHz, 8 * 9.80665);
                    assertStreamed(rig, rig.ledger.gyro, gyroHz, Math.toRadians(2000));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void theFastestRatesRunWhateverTheChipsQuirks(Bus bus, Set<Quirk> quirks) {
        try (Rig rig = new Rig(bus.chip().quirks(quirks).hostDelay(Duration.ofNanos(20_000)))) {
            rig.rates(1600, 3200).start().runMillis(1000);
            assertStreamed(rig, rig.ledger.gyro, 3200, Math.toRadians(2000));
        }
    }

    @ParameterizedTest
    @CsvSource({"1600, 1", "1600, 20", "1600, 5000", "12.5, 1", "12.5, 5000", "100, 100"})
    void noSampleWaitsLongerThanTheLatency(double rateHz, int latencyMillis) {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(rateHz, 0)) {
            long[] longestNanos = {0};
            rig.sensor.set("latency.ms", latencyMillis);
            // The first samples of a stream wait for a second read to confirm their ticks.
            rig.start()
                    .sensor
                    .listen(batch -> longestNanos[0] = Math.max(
                            longestNanos[0], rig.nowNanos() - batch.accel().timeNanos(0)));
            rig.runMillis(Effort.of(8000, 20_000)).stopAndAssertBalanced();

            rig.ledger.assertNothingLost();
            // Half a FIFO takes 0.41 ms at 10 MHz, on top of the wait.
            assertThat(longestNanos[0]).isBetween(1L, latencyMillis * 1_000_000L + 500_000);
        }
    }

    @Test
    void samplesTakenTogetherShareTheirBatchAndTheirTime() {
        try (Rig rig = new Rig(Bus.I2C.chip().hostDelay(Duration.ofMillis(2))).rates(100, 800)) {
            List<SampleBatch> batches = new ArrayList<>();
            rig.sensor.listen(batch -> batches.add(batch.copy())).run(Duration.ofSeconds(2));

            assertThat(rig.ledger.accel.delivered).isGreaterThan(150);
            for (SampleBatch batch : batches) {
                List<Long> gyroTimes = new ArrayList<>();
                for (int i = 0; i < batch.gyro().size(); i++) {
                    gyroTimes.add(batch.gyro().timeNanos(i));
                }
                for (int i = 0; i < batch.accel().size(); i++) {
                    assertThat(gyroTimes).contains(batch.accel().timeNanos(i));
                }
            }
        }
    }

    @Test
    void withBothStreamsOffTheChipSleeps() {
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(0, 0).start().runMillis(1000)) {
            assertThat(rig.chip.peek(0x03)).isZero();
            assertThat(rig.sensor.latest()).isEmpty();
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.sensor.status().samples()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"x,y,z | 1 | 2 | 3", "-y,x,z | -2 | 1 | 3", "0.6,-0.8,0; 0.8,0.6,0; 0,0,1 | -1 | 2 | 3"})
    void theMountTurnsBothStreams(String mount, double x, double y, double z) {
        Vector3 felt = new Vector3(1, 2, 3);
        try (SimulatedSensor sensor = quiet(Motion.constant(felt, felt)).set("mount", mount)) {
            var sample = sensor.run(Duration.ofSeconds(1)).latest().orElseThrow();

            for (Vector3 value :
                    List.of(sample.accel().orElseThrow(), sample.gyro().orElseThrow())) {
                assertThat(new double[] {value.x(), value.y(), value.z()})
                        .containsExactly(new double[] {x, y, z}, within(0.003));
            }
        }
    }

    @Test
    void aValueBeyondTheRangeIsMarkedAsClipped() {
        try (SimulatedSensor sensor = quiet(Motion.constant(new Vector3(0, -25, 0), new Vector3(2, 0, 0)))) {
            SampleBatch[] last = new SampleBatch[1];
            sensor.set("accel.range.g", 2).set("gyro.range.dps", 125).listen(batch -> last[0] = batch.copy());
            sensor.run(Duration.ofSeconds(1));

            assertThat(last[0].accel().isClipped(0)).isTrue();
            assertThat(last[0].accel().y(0)).isCloseTo(-2 * 9.80665, within(1e-9));
            assertThat(last[0].gyro().isClipped(0)).as("2 rad/s is 114.6 °/s").isFalse();
        }
    }

    @Test
    void theTemperatureIsTheChips() {
        Motion cold = new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {
                Motion.still().acceleration(seconds, mps2);
            }

            @Override
            public double temperatureCelsius(double seconds) {
                return -12.25;
            }
        };
        try (SimulatedSensor sensor = quiet(cold).run(Duration.ofSeconds(1))) {
            assertThat(sensor.status().temperatureCelsius()).isCloseTo(-12.25, within(1.0 / 512));
            assertThat(sensor.latest().orElseThrow().temperatureCelsius()).isCloseTo(-12.25, within(1.0 / 512));
        }
    }

    private static SimulatedSensor quiet(Motion motion) {
        return new SimulatedSensor(
                SimulatedChip.builder().noise(false).motion(motion).build());
    }

    private static void assertStreamed(Rig rig, StreamLedger stream, double rateHz, double range) {
        rig.stopAndAssertBalanced();
        rig.ledger.assertNothingLost();
        assertThat(rig.sensor.status().lastFault()).isEmpty();
        assertThat(stream.lastRateHz).isEqualTo(rateHz);
        assertThat(stream.lastRange).isCloseTo(range, within(1e-9));
        assertThat(stream.delivered).isGreaterThanOrEqualTo((long) (0.4 * rateHz));
    }
}
