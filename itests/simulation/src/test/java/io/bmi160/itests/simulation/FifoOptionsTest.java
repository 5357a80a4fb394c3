package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Headerless frames, downsampling, unfiltered data and data-ready. Register values are the datasheet's. */
class FifoOptionsTest {
    private static final int FIFO_DOWNS = 0x45;
    private static final int FIFO_CONFIG_1 = 0x47;

    @ParameterizedTest
    @CsvSource({
        "accel, 100, normal, 8, 0x40, 0x2B, 0xB8",
        "accel, 0.78125, osr2, 128, 0x40, 0x18, 0xF8",
        "accel, 1600, none, 1, 0x40, 0x2C, 0x08",
        "accel, 12.5, none, 1, 0x40, 0x25, 0x78",
        "gyro, 12.5, normal, 2, 0x42, 0x26, 0x89",
        "gyro, 6400, none, 1, 0x42, 0x2D, 0x80",
        "gyro, 50, none, 1, 0x42, 0x27, 0x87"
    })
    void aStreamComesAtItsRateWhateverItsSource(
            String sensor, double rateHz, String filter, int downsampling, int register, int conf, int downs) {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            StreamLedger changed = sensor.equals("accel") ? rig.ledger.accel : rig.ledger.gyro;
            StreamLedger other = sensor.equals("accel") ? rig.ledger.gyro : rig.ledger.accel;
            changed.exactGapsAreChecked = false;
            rig.runMillis(300).sensor.set(sensor + ".filter", filter).set(sensor + ".rate.hz", 0);
            rig.sensor.set(sensor + ".downsampling", downsampling).set(sensor + ".rate.hz", rateHz);
            long before = rig.runMillis(2000).ledger.accel.delivered + rig.ledger.gyro.delivered;
            rig.runMillis(2560);

            assertThat(List.of(rig.chip.peek(register), rig.chip.peek(FIFO_DOWNS)))
                    .containsExactly(conf, downs);
            assertThat((double) changed.delivered + other.delivered - before)
                    .isBetween(2.54 * (rateHz + 100) - 1, 2.58 * (rateHz + 100) + 1);
            assertThat(changed.gaps).as("the restart").hasSize(1);
            assertThat(other.gaps).isEmpty();
            assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(100);
        }
    }

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void withoutHeadersTimesHoldAndAnOverflowIsCountedExactly(Bus bus, Set<Quirk> quirks) {
        try (Rig rig =
                headerless(bus.chip().quirks(quirks).driftPpm(20_000), 800).start()) {
            assertThat(rig.runMillis(1000).chip.peek(FIFO_CONFIG_1)).isEqualTo(0xC0);
            rig.ledger.assertNothingLost();

            rig.chip.faults().stall(Duration.ofMillis(300));
            rig.runMillis(600).stopAndAssertBalanced();

            assertThat(rig.ledger.gyro.causes()).containsExactly(LossCause.FIFO_OVERFLOW);
            assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(400);
        }
    }

    @ParameterizedTest
    @EnumSource(Bus.class)
    void withoutHeadersAStallBeforeAnyTransferIsNoticed(Bus bus) {
        for (int transfer : Effort.sample(4, 0, 12)) {
            try (Rig rig = headerless(bus.chip(), 1600).start().runMillis(100)) {
                rig.beforeTransfer(transfer, () -> rig.chip.faults().stall(Duration.ofMillis(70)));
                rig.runMillis(500).stopAndAssertBalanced();

                assertThat(rig.ledger.accel.reportedLost()).isPositive();
                assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(300);
            }
        }
    }

    @Test
    void withoutHeadersAMagnetometerJoinsAtTheSameRateAndIdlesAtAnother(@TempDir Path state) {
        try (Rig rig = headerless(Bus.I2C.chip(), AllFeatures.MAG_RATE_HZ);
                AllFeatures features = new AllFeatures(rig, state)) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            assertThat(rig.runMillis(2000).chip.peek(FIFO_CONFIG_1)).isEqualTo(0xE0);
            assertThat(rig.ledger.mag.delivered).isGreaterThan(35);
            assertThat(features.runSince(1_900_000_000)).isTrue();

            rig.rates(0, 50).rates(50, 50).runMillis(1000);

            assertThat(rig.chip.peek(FIFO_CONFIG_1)).isEqualTo(0xC0);
            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("mag", "50 Hz");
            assertThat(rig.sensor.status().features().get("mag")).containsEntry("state", "idle");
            assertThat(rig.sensor.status().faults()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"I2C", "I2C_OF_UNKNOWN_SPEED"})
    void aBusTooSlowToPlaceHeaderlessFramesKeepsTheHeaders(Bus bus) {
        try (Rig rig = new Rig(bus.chip()).rates(0, 3200).start().runMillis(200)) {
            rig.ledger.gyro.exactGapsAreChecked = false;
            rig.sensor.set("fifo.headerless", true);

            assertThat(rig.runMillis(2000).sensor.status().configurationError().orElseThrow())
                    .contains("fifo.headerless", "false");
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.chip.peek(FIFO_CONFIG_1)).isEqualTo(0x92);
        }
    }

    @ParameterizedTest
    @CsvSource({"SPI, 1600, true", "I2C, 200, true", "SPI, 25, true", "SPI, 1600, false", "I2C, 100, false"})
    void withNoLatencyEachSampleComesAloneAndAtOnce(Bus bus, int rateHz, boolean wired) {
        SimulatedChip.Builder chip = bus.chip().driftPpm(-15_000);
        try (Rig rig = new Rig(wired ? chip.interruptLine(InterruptPin.INT2, false, false) : chip)) {
            List<SampleBatch> batches = new ArrayList<>();
            rig.rates(rateHz, rateHz).sensor.set("latency.ms", 0);
            rig.runMillis(1000).sensor.listen(batch -> batches.add(batch.copy()));
            rig.runMillis(2000);

            assertThat(batches).hasSizeGreaterThan((int) (1.95 * rateHz)).allSatisfy(batch -> {
                assertThat(batch.accel().size()).isEqualTo(1);
                // The transfers alone take 1.6 ms on I2C, and a check of the chip's registers 0.6 ms more.
                assertThat(batch.readNanos() - batch.accel().timeNanos(0))
                        .isLessThan(bus == Bus.SPI ? 200_000 : 2_500_000);
            });
            assertThat(List.of(rig.chip.peek(0x51), rig.chip.peek(0x56)))
                    .isEqualTo(wired ? List.of(0x10, 0x08) : List.of(0, 0));
            assertThat(rig.sensor.status().warnings()).isEmpty();
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    private static Rig headerless(SimulatedChip.Builder chip, double rateHz) {
        Rig rig = new Rig(chip).rates(rateHz, rateHz);
        rig.sensor.set("fifo.headerless", true);
        return rig;
    }
}
