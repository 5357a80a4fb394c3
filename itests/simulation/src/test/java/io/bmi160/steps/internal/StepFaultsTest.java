package io.bmi160.steps.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusType;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case runs on both buses, with the accelerometer streaming and in low power. */
class StepFaultsTest {
    @TempDir
    Path state;

    private Walker walker(String bus, int accelRateHz) {
        SimulatedChip.Builder chip = SimulatedChip.builder();
        Walker walker = new Walker(state, bus.equals("i2c") ? chip.bus(BusType.I2C, 400_000) : chip);
        walker.imu.set("accel.rate.hz", accelRateHz);
        return walker;
    }

    @ParameterizedTest
    @CsvSource({"spi, 100", "i2c, 100", "spi, 0", "i2c, 0"})
    void aSilentResetJustBelowTheWrapAddsNothing(String bus, int accelRateHz) {
        try (Walker walker = walker(bus, accelRateHz)) {
            long expected = 0;
            // The reset falls at every phase between the driver's checks and the counter's reads.
            for (int phase : Effort.sample(6, 0, 40)) {
                walker.run(1).chip.presetStepCount(65_533);
                expected += 65_533;
                walker.run(1.1 + phase * 0.027).imu.faults().reset();

                assertThat(walker.run(3).steps()).isEqualTo(expected);
            }
            assertThat(walker.walk(20).steps()).isEqualTo(expected + 20);
        }
    }

    @ParameterizedTest
    @CsvSource({"spi, 100", "i2c, 100", "spi, 0", "i2c, 0"})
    void stepsTakenWhileTheWiresArePulledArriveAfterwards(String bus, int accelRateHz) {
        try (Walker walker = walker(bus, accelRateHz)) {
            walker.run(1).chip.presetStepCount(65_500);
            walker.run(2).imu.faults().disconnect();
            assertThat(walker.walk(120).steps()).isEqualTo(65_500);

            walker.imu.faults().reconnect();
            assertThat(walker.run(3).steps()).isEqualTo(65_620);
            assertThat(walker.walk(10).steps()).isEqualTo(65_630);
        }
    }

    /** At two steps a second: those of one read interval, and one more until the chip counts again. */
    @ParameterizedTest
    @CsvSource({"spi, 100, 1, 2", "i2c, 100, 1, 2", "spi, 0, 2, 3", "i2c, 0, 2, 3"})
    void aResetInMidWalkLosesOnlyTheStepsAroundIt(String bus, int accelRateHz, int mostUnread, int mostLost) {
        try (Walker walker = walker(bus, accelRateHz)) {
            for (int phase : Effort.sample(4, 0, 20)) {
                long before = walker.steps();
                long unreadBefore = walker.chip.stepsCounted() - before;
                walker.startWalk(30).run(6 + phase * 0.053).imu.faults().reset();
                walker.run(12);

                assertThat(walker.chip.stepsCounted() - walker.steps() - unreadBefore)
                        .isBetween(0L, (long) mostUnread);
                assertThat(walker.steps() - before).isBetween(30L - mostLost, 30L);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"spi, 100", "i2c, 100", "spi, 0", "i2c, 0"})
    void noRunOfFaultsCountsAStepTwiceAndBusFaultsLoseNoneThatTheChipCounted(String bus, int accelRateHz) {
        Random random = new Random(bus.hashCode() + accelRateHz);
        try (Walker walker = walker(bus, accelRateHz)) {
            walker.startWalk(100_000);
            long missing = 0;
            // A step can fall into the millisecond between the last read of the count and a reset.
            long mayRace = 1;
            int rounds = Effort.of(15, 100);
            for (int round = 0; round < rounds; round++) {
                int kind = random.nextInt(9);
                walker.run(4 + random.nextDouble());
                inflict(kind, walker, random);
                walker.run(4);
                var read = walker.counter.readAfter(0);
                assertThat(walker.imu.runUntil(read::isDone, Duration.ofSeconds(10)))
                        .isTrue();

                long newlyMissing = walker.chip.stepsCounted() - walker.steps() - missing;
                assertThat(newlyMissing).as("round %d, fault %d", round, kind).isBetween(0L, kind < 6 ? mayRace : 2L);
                mayRace -= kind < 6 ? newlyMissing : 0;
                missing += newlyMissing;
            }
            assertThat(walker.imu.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(walker.steps()).isGreaterThan(14L * rounds);
        }
    }

    /** From 6 on, the chip loses its count. */
    private static void inflict(int kind, Walker walker, Random random) {
        Faults faults = walker.imu.faults();
        double seconds = 0.01 + 3 * random.nextDouble();
        switch (kind) {
            case 0 -> faults.failTransfers(1 + random.nextInt(10));
            case 1 -> faults.stall(Duration.ofMillis((long) (seconds * 1000)));
            case 2 -> faults.dropWrites(1);
            case 3 -> {
                faults.disconnect();
                walker.run(seconds);
                faults.reconnect();
            }
            case 4, 5 -> {
                faults.stuckAt(kind == 4 ? 0 : random.nextInt(256));
                walker.run(seconds);
                faults.unstick();
            }
            case 6 -> faults.reset();
            case 7 -> faults.replace();
            default -> {
                faults.powerOff();
                walker.run(seconds);
                faults.powerOn();
            }
        }
    }
}
