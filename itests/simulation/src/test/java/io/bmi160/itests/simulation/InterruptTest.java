package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.Quirk;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The watermark interrupt, and polling wherever it fails. */
class InterruptTest {
    /** The values are those of the datasheet's INT_OUT_CTRL and INT_MAP_1. */
    @ParameterizedTest
    @CsvSource({
        "INT1, false, false, 0x0A, 0x40",
        "INT1, true, true, 0x0C, 0x40",
        "INT2, true, false, 0x80, 0x04",
        "INT2, false, false, 0xA0, 0x04"
    })
    void eachWiringIsSetUpAndSignals(InterruptPin pin, boolean activeLow, boolean openDrain, int outputs, int map) {
        try (Rig rig = new Rig(Bus.SPI.chip().interruptLine(pin, activeLow, openDrain))
                .rates(400, 400)
                .start()) {
            long before = rig.sensor.status().interrupts();
            rig.runMillis(10_000);

            assertThat(rig.chip.peek(0x53)).isEqualTo(outputs);
            assertThat(rig.chip.peek(0x56)).isEqualTo(map);
            assertThat(rig.sensor.status().interrupts() - before)
                    .as("one each 20 ms")
                    .isBetween(499L, 501L);
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    /** A timer would drift against this clock, so only the interrupt keeps each batch this fresh and this long. */
    @ParameterizedTest
    @CsvSource({"1600, 20, 32", "12.5, 1, 1", "1600, 1, 1", "100, 5000, 39"})
    void aBatchIsReadAsSoonAsItsLastSampleIsMade(double rateHz, int latencyMillis, int samples) {
        var chip = Bus.SPI.chip().driftPpm(-20_000).interruptLine(InterruptPin.INT1, false, false);
        try (Rig rig = new Rig(chip).rates(rateHz, rateHz < 25 ? 0 : rateHz)) {
            rig.sensor.set("latency.ms", latencyMillis);
            int[] batches = {0};
            rig.start().runMillis(10_000).sensor.listen(batch -> {
                if (rig.sensor.status().state() == SensorState.RUNNING && batches[0]++ < 20) {
                    assertThat(batch.accel().size()).isEqualTo(samples);
                    // Half a FIFO takes 0.45 ms at 10 MHz.
                    assertThat(rig.nowNanos() - batch.accel().timeNanos(samples - 1))
                            .isLessThan(550_000);
                }
            });
            rig.runMillis(10_000).stopAndAssertBalanced();

            assertThat(batches[0]).isGreaterThan(20);
            assertThat(rig.ledger.accel.timeErrors.percentileMicros(99))
                    .as("not dated by the edge before")
                    .isLessThan(100);
            rig.ledger.assertNothingLost();
        }
    }

    /** At 1600 Hz the frames take 47 % of this bus, so a read must begin well before the latency is over. */
    @ParameterizedTest
    @CsvSource({"1600, 20, 32", "1600, 10, 16", "800, 20, 16", "400, 50, 20"})
    void onASlowBusTheReadIsPartOfTheLatency(double rateHz, int latencyMillis, int samples) {
        try (Rig rig = new Rig(Bus.I2C.chip().interruptLine(InterruptPin.INT1, false, false)).rates(rateHz, rateHz)) {
            rig.sensor.set("latency.ms", latencyMillis);
            List<Integer> sizes = new ArrayList<>();
            List<Long> agesNanos = new ArrayList<>();
            rig.start().runMillis(1000).sensor.listen(batch -> {
                sizes.add(batch.accel().size());
                agesNanos.add(rig.nowNanos() - batch.accel().timeNanos(0));
            });

            rig.runMillis(2000);

            // The status read, a check of the registers and the bytes past the FIFO's end add up to 2.5 ms.
            assertThat(sizes).isNotEmpty().allSatisfy(size -> assertThat(size).isBetween(samples - 1, samples + 4));
            assertThat(Collections.max(agesNanos)).isLessThan((latencyMillis + 3) * 1_000_000L);
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void aWorkingLineIsNeverBlamedWhateverTheSettings(Bus bus, Set<Quirk> quirks) {
        Random random = new Random(bus.name().hashCode() + quirks.toString().hashCode());
        var chip = bus.chip()
                .quirks(quirks)
                .driftPpm(random.nextInt(-30_000, 30_000))
                .hostDelay(Duration.ofNanos(30_000));
        try (Rig rig = new Rig(chip.interruptLine(InterruptPin.INT2, true, true)).start()) {
            for (int change = 0; change < 30; change++) {
                ReconfigurationTest.changeSomething(rig, random);
                rig.sensor.runUntil(() -> !rig.sensor.status().warnings().isEmpty(), Duration.ofMillis(600));
                assertThat(rig.sensor.status().warnings())
                        .as("%s", rig.sensor.status().settings())
                        .isEmpty();
            }
            assertThat(rig.sensor.status().interrupts()).isPositive();
            // The ledger checks a gap against the sample after it, and the slowest filter settles in 1.5 s.
            rig.runMillis(2500).stopAndAssertOnlyChangesCostSamples(quirks);
        }
    }

    @ParameterizedTest
    @CsvSource({"LINE_CUT, silent", "LINE_FLOATS, fires", "LINE_GONE, interrupt"})
    void aBadLineIsNamedAndCostsNoSample(Fault fault, String symptom) {
        try (Rig rig = new Rig(Bus.I2C.chip().interruptLine(InterruptPin.INT1, false, false)).rates(1600, 1600)) {
            fault.begin(rig.start().runMillis(1000).chip.faults(), 0);
            long transfers = rig.runMillis(500).chip.transfers();
            rig.runMillis(10_000);

            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains(symptom, "polls");
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.chip.transfers() - transfers)
                    .as("500 batches, and no storm")
                    .isLessThan(3000);

            fault.end(rig.chip.faults());
            long interrupts = rig.runMillis(1000).sensor.status().interrupts();
            assertThat(rig.sensor.status().warnings()).isEmpty();
            assertThat(rig.runMillis(1000).sensor.status().interrupts() - interrupts)
                    .isGreaterThan(20);
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @ParameterizedTest
    @CsvSource({"3, false", "100, true"})
    void strayEdgesGetALineBlamedOnlyIfTheyKeepComing(int bursts, boolean blamed) {
        try (Rig rig = new Rig(Bus.SPI.chip().interruptLine(InterruptPin.INT1, false, false)).start()) {
            rig.runMillis(1000);
            for (int burst = 0; burst < bursts; burst++) {
                rig.chip.faults().chatterInterruptLines();
                rig.sensor.run(Duration.ofNanos(60_000)).faults().mendInterruptLines();
                rig.runMillis(2);
            }

            assertThat(rig.sensor.status().warnings()).hasSize(blamed ? 1 : 0);
        }
    }

    @Test
    void aSilentLineSeldomDelaysABatch() {
        try (Rig rig = new Rig(Bus.SPI.chip().interruptLine(InterruptPin.INT1, false, false)).rates(1600, 1600)) {
            rig.chip.faults().cutInterruptLines();
            List<Integer> sizes = new ArrayList<>();
            rig.start()
                    .runMillis(1000)
                    .sensor
                    .listen(batch -> sizes.add(batch.accel().size()));

            rig.runMillis(4000);

            // 20 ms hold 32 samples. A wait for an edge adds a quarter.
            assertThat(sizes).filteredOn(size -> size > 34).hasSizeLessThan(sizes.size() / 5);
        }
    }

    @Test
    void aFloatingLineIsDroppedWhileASensorIsBeingRescuedToo() {
        try (Rig rig = new Rig(Bus.SPI.chip().interruptLine(InterruptPin.INT1, false, false)).start()) {
            rig.chip.faults().breakSensor(StreamType.GYRO);
            rig.runMillis(1000).chip.faults().chatterInterruptLines();
            rig.runMillis(10_000);

            assertThat(rig.sensor.status().warnings()).anyMatch(warning -> warning.contains("fires"));
            assertThat(rig.sensor.status().interrupts()).as("of 200,000").isLessThan(5000);
        }
    }

    @Test
    void aLineThatWasNeverWiredIsNamedToo() {
        try (Rig rig = new Rig(Bus.SPI.chip().interruptLine(InterruptPin.INT2, false, false))) {
            rig.chip.faults().cutInterruptLines();

            assertThat(rig.start().runMillis(200).sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("silent", "INT2");
        }
    }

    @Test
    void withoutALineThePinsStayOff() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start().runMillis(1000)) {
            assertThat(rig.chip.peek(0x53)).isZero();
            assertThat(rig.sensor.status().interruptLines()).isEmpty();
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }
}
