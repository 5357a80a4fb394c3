package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Gap;
import io.bmi160.api.SensorState;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.Quirk;
import io.bmi160.testkit.SimulatedSensor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes while samples flow. The ledger checks each sample's scale and rate against those it was made with. */
class ReconfigurationTest {
    /** Nothing shows where in a stall the counter skipped its 64 ticks, which last 2.7 ms on a slow clock. */
    private static final int STALLED_STEP_MICROS = 3000;

    static void changeSomething(Rig rig, Random random) {
        switch (random.nextInt(7)) {
            case 0 -> rig.sensor.set("accel.rate.hz", pick(random, 0, 12.5, 25, 50, 100, 200, 400, 800, 1600));
            case 1 -> rig.sensor.set("gyro.rate.hz", pick(random, 0, 25, 50, 100, 200, 400, 800, 1600, 3200));
            case 2 -> rig.sensor.set("accel.range.g", pick(random, 2, 4, 8, 16));
            case 3 -> rig.sensor.set("gyro.range.dps", pick(random, 125, 250, 500, 1000, 2000));
            case 4 -> rig.sensor.set("accel.filter", pick(random, "normal", "osr2", "osr4"));
            case 5 -> rig.sensor.set("gyro.filter", pick(random, "normal", "osr2", "osr4"));
            default -> rig.sensor.set("latency.ms", pick(random, 1, 5, 20, 100, 500));
        }
    }

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void randomChangesLoseOnlyUnsettledSamplesAndNeverResetTheChip(Bus bus, Set<Quirk> quirks) {
        Random random = new Random(bus.name().hashCode() + quirks.toString().hashCode());
        try (Rig rig = new Rig(bus.chip().quirks(quirks).hostDelay(Duration.ofNanos(30_000))).start()) {
            for (int change = 0; change < 100; change++) {
                changeSomething(rig, random);
                // Often shorter than a change takes, so that changes overtake each other.
                rig.sensor.run(Duration.ofNanos(random.nextLong(random.nextBoolean() ? 5_000_000 : 200_000_000)));
                assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            }
            rig.rates(400, 200).sensor.set("accel.range.g", 4).set("gyro.range.dps", 500);
            rig.runMillis(1500);

            assertThat(rig.chip.softResets()).isEqualTo(1);
            assertThat(rig.sensor.status().lastFault()).isEmpty();
            rig.stopAndAssertOnlyChangesCostSamples(quirks);
            assertRunsAt(rig, 400, 4, 200, 500);
        }
    }

    @Test
    void samplesThatWaitInTheFifoKeepTheirScaleAndRate() {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(25, 25)) {
            rig.sensor.set("latency.ms", 1000).set("accel.range.g", 2);
            rig.start().runMillis(900);
            assertThat(rig.chip.peek(0x22) | rig.chip.peek(0x23) << 8)
                    .as("bytes waiting")
                    .isGreaterThan(200);

            rig.rates(1600, 800).sensor.set("accel.range.g", 16).set("gyro.range.dps", 250);
            rig.runMillis(500).stopAndAssertBalanced();

            rig.ledger.assertOnlyUnsettledLost();
            assertRunsAt(rig, 1600, 16, 800, 250);
        }
    }

    /** The stall is put before each transfer of the change in turn, so one of them loses the input-change frame. */
    @ParameterizedTest
    @CsvSource({"accel.range.g, 2, 800, 2", "accel.rate.hz, 1600, 1600, 8", "accel.rate.hz, 50, 50, 8"})
    void anOverflowDuringAChangeNeverYieldsAWrongScale(String key, String value, double rateHz, int rangeG) {
        boolean estimated = false;
        for (Set<Quirk> quirks : List.of(Set.<Quirk>of(), Set.of(Quirk.values()))) {
            for (int transfer = 0; transfer < Effort.of(6, 12); transfer++) {
                try (Rig rig = new Rig(Bus.SPI.chip().quirks(quirks))
                        .rates(800, 800)
                        .start()
                        .runMillis(100)) {
                    rig.beforeTransfer(transfer, () -> rig.chip.faults().stall(Duration.ofSeconds(1)));
                    rig.sensor.set(key, value);
                    rig.runMillis(2000);

                    assertThat(rig.chip.softResets()).isEqualTo(1);
                    assertRunsAt(rig, rateHz, rangeG, 800, 2000);
                    StreamLedger accel = rig.ledger.accel;
                    estimated |= accel.gaps.stream().anyMatch(Gap::isEstimated);
                    assertThat(accel.missed).isPositive();
                    if (rateHz == 800) {
                        assertThat(accel.reportedLost()).isEqualTo(accel.missed);
                    } else {
                        // Nothing tells how much of the lost second was at which rate.
                        assertThat((double) accel.reportedLost())
                                .isBetween(0.8 * Math.min(800, rateHz), 1.05 * Math.max(800, rateHz));
                    }
                    assertThat(rig.ledger.gyro.reportedLost()).isEqualTo(rig.ledger.gyro.missed);
                    assertThat(accel.timeErrors.worstMicros()).isLessThan(100);
                }
            }
        }
        assertThat(estimated)
                .as("only a lost change of rate makes a count inexact")
                .isEqualTo(rateHz != 800);
    }

    /** Whatever one disturbance does to a change, it takes no reset, and the ledger finds no hole without a gap. */
    @ParameterizedTest
    @EnumSource
    void aDisturbanceDuringAChangeIsCountedAndRiddenOut(Bus bus) {
        for (int seed = 0; seed < Effort.of(1, 40); seed++) {
            Random random = new Random(seed);
            Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
            quirks.removeIf(quirk -> random.nextBoolean());
            try (Rig rig = new Rig(bus.chip().quirks(quirks).hostDelay(Duration.ofNanos(30_000))).start()) {
                Faults faults = rig.chip.faults();
                for (int change = 0; change < Effort.of(10, 25); change++) {
                    Duration pause = Duration.ofMillis(random.nextInt(600));
                    int bytes = random.nextInt(60);
                    List<Runnable> disturbances = List.of(
                            () -> faults.stall(pause),
                            () -> faults.stallAfter(pause),
                            () -> faults.failTransfers(1),
                            () -> faults.failTransferAfter(bytes),
                            faults::corruptNextFifoRead,
                            () -> faults.dropWrites(1));
                    changeSomething(rig, random);
                    rig.beforeTransfer(random.nextInt(12), disturbances.get(random.nextInt(disturbances.size())));
                    rig.runMillis(1500);
                }
                assertThat(rig.chip.softResets())
                        .as("seed %d: %s", seed, rig.sensor.status().lastFault())
                        .isEqualTo(1);
                assertThat(rig.ledger.accel.timeErrors.worstMicros())
                        .as("seed %d", seed)
                        .isLessThan(quirks.contains(Quirk.SENSORTIME_STEPS_AT_START) ? STALLED_STEP_MICROS : 600);
            }
        }
    }

    @Test
    void samplesThatWaitInTheFifoKeepTheirMounting() {
        try (SimulatedSensor sensor =
                new SimulatedSensor().set("latency.ms", 300).run(Duration.ofSeconds(1))) {
            long changedNanos = sensor.chip().clock().nanoTime();
            List<Boolean> madeAfter = new ArrayList<>();
            List<Boolean> upsideDown = new ArrayList<>();
            sensor.set("mount", "x,-y,-z").listen(batch -> {
                for (int i = 0; i < batch.accel().size(); i++) {
                    madeAfter.add(batch.accel().timeNanos(i) > changedNanos + 500_000);
                    upsideDown.add(batch.accel().z(i) < 0);
                }
            });
            sensor.run(Duration.ofSeconds(1));

            assertThat(upsideDown).contains(true, false).isEqualTo(madeAfter);
        }
    }

    private static void assertRunsAt(Rig rig, double accelHz, int rangeG, double gyroHz, int rangeDps) {
        assertThat(rig.ledger.accel.lastRateHz).isEqualTo(accelHz);
        assertThat(rig.ledger.accel.lastRange).isCloseTo(rangeG * 9.80665, within(1e-9));
        assertThat(rig.ledger.gyro.lastRateHz).isEqualTo(gyroHz);
        assertThat(rig.ledger.gyro.lastRange).isCloseTo(Math.toRadians(rangeDps), within(1e-9));
    }

    private static Object pick(Random random, Object... values) {
        return values[random.nextInt(values.length)];
    }
}
