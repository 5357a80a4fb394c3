package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.LossCause;
import io.bmi160.api.PowerMode;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.events.EventsFeature;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Quirk;
import io.bmi160.support.config.CheckedConfig;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Register values and currents are those of section 2.2 of the datasheet. */
class LowPowerTest {
    private static final int PMU_STATUS = 0x03;
    private static final int ACC_CONF = 0x40;

    /** The rate's code, and the averaging's, which together may be 11 at most. */
    static List<Arguments> everyLegalRateAndAveraging() {
        return Effort.sample(
                8,
                IntStream.rangeClosed(1, 10)
                        .boxed()
                        .flatMap(rate -> IntStream.rangeClosed(0, Math.min(7, 11 - rate))
                                .mapToObj(averaging -> Arguments.of(rate, averaging))));
    }

    @ParameterizedTest
    @MethodSource("everyLegalRateAndAveraging")
    void eachSampleArrivesOnTime(int rateCode, int averagingCode) {
        double rateHz = 100 * Math.pow(2, rateCode - 8);
        try (Rig rig = lowPower(new Rig((rateCode % 2 == 0 ? Bus.SPI : Bus.I2C).chip()), rateHz)) {
            rig.sensor.set("accel.averaging", 1 << averagingCode).set("latency.ms", 200);
            rig.runMillis(1000 + (long) (6000 / rateHz));

            assertThat(rig.chip.peek(ACC_CONF)).isEqualTo(0x80 | averagingCode << 4 | rateCode);
            assertThat(rig.sensor.status().powerMode(StreamType.ACCEL)).isEqualTo(PowerMode.LOW_POWER);
            assertThat(rig.sensor.latest()).isPresent();
            assertThat(rig.ledger.accel.delivered).isGreaterThanOrEqualTo(5);
            assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(200);
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void itIsAwakeOnlyToBeRead(Bus bus, Set<Quirk> quirks) {
        try (Rig rig =
                lowPower(new Rig(bus.chip().quirks(quirks).interruptLine(InterruptPin.INT1, false, false)), 50)) {
            rig.sensor.set("latency.ms", 500);
            rig.start().runMillis(500);
            int dozing = 0;
            for (int look = 0; look < 300; look++) {
                rig.sensor.run(Duration.ofNanos(7_300_000));
                dozing += rig.chip.peek(PMU_STATUS) == 0x20 ? 1 : 0;
            }

            assertThat(dozing).isGreaterThan(285);
            assertThat(rig.sensor.status().warnings()).isEmpty();
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void anOverflowIsCountedExactly() {
        try (Rig rig = lowPower(new Rig(Bus.I2C.chip()), 400).start()) {
            rig.runMillis(200).chip.faults().stall(Duration.ofSeconds(2));
            rig.runMillis(3000).stopAndAssertBalanced();

            assertThat(rig.ledger.accel.causes()).containsExactly(LossCause.FIFO_OVERFLOW);
        }
    }

    @Test
    void goingInAndOutOfLowPowerLosesOnlyUnsettledSamples() {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(100, 0).start()) {
            for (String power : new String[] {"low", "normal", "low"}) {
                rig.runMillis(300).sensor.set("accel.power", power);
            }
            rig.runMillis(300).rates(25, 0).sensor.set("accel.range.g", 2);
            rig.runMillis(600).stopAndAssertBalanced();

            rig.ledger.assertOnlyUnsettledLost();
            assertThat(rig.ledger.accel.lastRateHz).isEqualTo(25);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, normal, auto, 0, suspend, 0x00, 3",
        "100, normal, auto, 0, suspend, 0x10, 180",
        "0, normal, auto, 100, suspend, 0x04, 850",
        "100, normal, auto, 100, suspend, 0x14, 925",
        "0, normal, auto, 0, fast-startup, 0x0C, 500",
        "100, normal, auto, 0, fast-startup, 0x1C, 580",
        "3.125, normal, 8, 100, suspend, 0x14, 925",
        "0.78125, low, 128, 0, suspend, 0x20, 14",
        "50, low, auto, 0, suspend, 0x20, 41",
        "400, low, auto, 0, suspend, 0x20, 172"
    })
    void theStatusHasTheTypicalCurrent(
            double accelHz, String power, String averaging, int gyroHz, String standby, int pmuStatus, int microamps) {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(100, gyroHz)) {
            rig.sensor.set("gyro.standby", standby).set("latency.ms", 1000);
            rig.sensor.set(Map.of("accel.rate.hz", accelHz, "accel.power", power, "accel.averaging", averaging));
            rig.runMillis(3000);

            assertThat(rig.sensor.runUntil(() -> rig.chip.peek(PMU_STATUS) == pmuStatus, Duration.ofMillis(50)))
                    .isTrue();
            assertThat(rig.sensor.status().typicalMicroamps()).isEqualTo(microamps);
        }
    }

    /** It starts in 80 or 10 ms, and settles in 50 or 12.5 ms. */
    @ParameterizedTest
    @CsvSource({"suspend, 130, 165", "fast-startup, 22, 50"})
    void fromFastStartUpTheGyroscopeStreamsSooner(String standby, int leastMillis, int mostMillis) {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(400, 0)) {
            rig.sensor.set("gyro.standby", standby);
            long askedNanos = rig.runMillis(500).rates(400, 400).nowNanos();
            rig.sensor.runUntil(() -> rig.ledger.gyro.delivered > 0, Duration.ofSeconds(1));

            assertThat((rig.nowNanos() - askedNanos) / 1_000_000).isBetween((long) leastMillis, (long) mostMillis);
        }
    }

    @ParameterizedTest
    @CsvSource({"any.motion, LOW_POWER", "flat, LOW_POWER", "step, LOW_POWER", "single.tap, NORMAL", "low.g, NORMAL"})
    void withTheStreamsOffAnEngineGetsTheCheapestModeThatServesIt(String engine, PowerMode mode) {
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(0, 0)) {
            rig.sensor.with(new EventsFeature(
                    new CheckedConfig<>(Map.of(engine + ".enabled", true), EventsSettings::new).settings()));
            SensorStatus status = rig.runMillis(1000).sensor.status();

            assertThat(status.powerMode(StreamType.ACCEL)).isEqualTo(mode);
            assertThat(rig.chip.peek(PMU_STATUS)).isEqualTo(mode == PowerMode.NORMAL ? 0x10 : 0x20);
            assertThat(status.features().get("events")).containsEntry("engines", engine);
        }
    }

    private static Rig lowPower(Rig rig, double rateHz) {
        rig.rates(100, 0).sensor.set("accel.power", "low");
        return rig.rates(rateHz, 0);
    }
}
