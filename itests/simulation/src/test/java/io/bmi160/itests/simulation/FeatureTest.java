package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.Route;
import io.bmi160.simulator.Quirk;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the driver does for any feature. Addresses and reset values are the datasheet's. */
class FeatureTest {
    private static final int PMU_STATUS = 0x03;
    private static final int INT_EN_0 = 0x50;
    private static final int INT_EN_2 = 0x52;
    private static final int ANY_MOTION_THRESHOLD = 0x60;

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void itComesAndGoesWithoutCostingASample(Bus bus, Set<Quirk> quirks) {
        try (Rig rig = new Rig(bus.chip().quirks(quirks).interruptLine(InterruptPin.INT1, false, false))) {
            ScriptedFeature feature = anyMotion("motion", 0x33);
            rig.rates(800, 400).start().sensor.with(feature);
            rig.runMillis(200);
            assertThat(List.of(rig.chip.peek(ANY_MOTION_THRESHOLD), rig.chip.peek(INT_EN_0)))
                    .containsExactly(0x33, 0x07);

            rig.sensor.without(feature);
            rig.runMillis(200);

            assertThat(List.of(rig.chip.peek(ANY_MOTION_THRESHOLD), rig.chip.peek(INT_EN_0)))
                    .containsExactly(0x14, 0);
            assertThat(feature.calls).containsExactly("attach", "restart", "work", "leave");
            assertThat(rig.sensor.status().warnings()).isEmpty();
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void itGetsALastLookBeforeAResetAndItsRegistersBackAfterIt() {
        try (Rig rig = new Rig(Bus.I2C.chip())) {
            ScriptedFeature feature = anyMotion("motion", 0x33);
            rig.sensor.with(feature);
            rig.runMillis(400).chip.faults().disconnect();
            feature.calls.clear();
            rig.runMillis(500).chip.faults().reconnect();
            rig.runMillis(1000);

            assertThat(feature.calls).containsExactly("salvage 33", "restart", "work");
            assertThat(rig.chip.peek(ANY_MOTION_THRESHOLD)).isEqualTo(0x33);
        }
    }

    @Test
    void aSharedBitStaysUntilItsLastUserGoes() {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            ScriptedFeature first = new ScriptedFeature("first", demands -> demands.register(INT_EN_2, 8, 8));
            ScriptedFeature second = new ScriptedFeature("second", first.demands);
            rig.sensor.with(first).with(second);
            rig.runMillis(300).sensor.without(first);
            assertThat(rig.runMillis(50).chip.peek(INT_EN_2)).isEqualTo(8);

            rig.sensor.without(second);
            assertThat(rig.runMillis(50).chip.peek(INT_EN_2)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"later", "motion"})
    void aContradictionOrANamesakeWaitsForTheOlderFeatureToGo(String name) {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            ScriptedFeature older = anyMotion("motion", 0x33);
            ScriptedFeature later = anyMotion(name, 0x44);
            rig.sensor.with(older).with(later);
            assertThat(rig.runMillis(400).chip.peek(ANY_MOTION_THRESHOLD)).isEqualTo(0x33);
            assertThat(later.calls).doesNotContain("work");
            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains(name.equals("later") ? "0x60" : "motion");

            rig.sensor.without(older);

            assertThat(rig.runMillis(400).chip.peek(ANY_MOTION_THRESHOLD)).isEqualTo(0x44);
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"attach", "declare", "restart", "work", "onInterruptStatus"})
    void aBugInItIsReportedAndOutlived(String method) {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            ScriptedFeature feature = anyMotion("motion", 0x33);
            feature.throwsIn = method;
            rig.sensor.with(feature);
            assertThat(rig.runMillis(700).sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("motion", "on purpose");

            feature.throwsIn = "";

            assertThat(rig.runMillis(2500).sensor.status().warnings()).isEmpty();
            assertThat(feature.calls).endsWith("work");
            assertThat(rig.sensor.status().faults()).isZero();
            rig.ledger.assertNothingLost();
        }
    }

    @ParameterizedTest
    @EnumSource(Bus.class)
    void theFifoIsEmptiedWhileItHasTheBus(Bus bus) {
        try (Rig rig = new Rig(bus.chip().interruptLine(InterruptPin.INT1, false, false))) {
            ScriptedFeature feature = new ScriptedFeature("slow", demands -> {});
            feature.work = chip -> {
                chip.pause(300_000_000);
                for (long endNanos = chip.nanoTime() + 200_000_000; chip.nanoTime() < endNanos; ) {
                    chip.read(0x00, new byte[1], 1);
                }
            };
            rig.rates(1600, 1600).start().sensor.with(feature);

            assertThat(rig.runMillis(600).sensor.status().warnings()).isEmpty();
            assertThat(feature.calls).contains("work");
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void itCannotTouchWhatIsTheDrivers() {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            List<ChipAccess> kept = new ArrayList<>();
            ScriptedFeature feature = new ScriptedFeature(
                    "greedy",
                    demands -> assertThatThrownBy(() -> demands.register(0x41, 0x0F, 0x03))
                            .hasMessageContaining("0x41"));
            feature.work = chip -> {
                assertThatThrownBy(() -> chip.read(0x22, new byte[4], 4)).hasMessageContaining("0x22");
                assertThatThrownBy(() -> chip.read(0x00, new byte[4], 4)).hasMessageContaining("0x00");
                assertThatThrownBy(() -> chip.write(0x7E, 0xB6)).hasMessageContaining("0x7E");
                assertThatThrownBy(() -> chip.write(0x4B, 0x20)).hasMessageContaining("magnetometer");
                kept.add(chip);
            };
            rig.sensor.with(feature);
            rig.runMillis(300);

            assertThatThrownBy(() -> kept.get(0).pause(1)).isInstanceOf(IllegalStateException.class);
            assertThat(rig.sensor.status().faults()).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void withTheStreamsOffTheAccelerometerDozesAndWakesWhenAsked(Bus bus, Set<Quirk> quirks) {
        try (Rig rig = new Rig(bus.chip().quirks(quirks))) {
            List<Integer> modes = new ArrayList<>();
            List<Long> toldNanos = new ArrayList<>();
            ScriptedFeature feature = new ScriptedFeature("counter", demands -> demands.register(INT_EN_2, 8, 8));
            feature.need = AccelNeed.LOW_POWER;
            feature.work = chip -> {
                chip.wakeAccel();
                modes.add(rig.chip.peek(PMU_STATUS));
            };
            rig.rates(0, 0).sensor.with(feature);
            rig.runMillis(300).sensor.listen(batch -> toldNanos.add(batch.readNanos()));
            rig.runMillis(2000);

            assertThat(modes).containsExactly(0x10);
            assertThat(rig.chip.peek(PMU_STATUS)).isEqualTo(0x20);
            assertThat(toldNanos).hasSizeBetween(19, 21).isSorted();
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);

            rig.rates(0, 100).runMillis(400).rates(200, 0).runMillis(400).rates(0, 0);
            assertThat(rig.runMillis(400).chip.peek(PMU_STATUS)).isEqualTo(0x20);
            rig.sensor.without(feature);
            assertThat(rig.runMillis(200).chip.peek(PMU_STATUS)).isZero();
            assertThat(rig.sensor.status().faults()).isZero();
        }
    }

    @Test
    void itRunsBesideADeadGyroscope() {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            rig.chip.faults().breakSensor(StreamType.GYRO);
            ScriptedFeature feature = anyMotion("motion", 0x33);
            rig.sensor.with(feature);

            assertThat(rig.runMillis(2000).chip.peek(INT_EN_0)).isEqualTo(0x07);
            assertThat(feature.calls).containsExactly("attach", "restart", "work");
        }
    }

    @Test
    void whatItPostsGoesWithIt() {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            ScriptedFeature feature = new ScriptedFeature("talker", demands -> {});
            feature.work = chip -> {
                feature.host.report(Map.of("mode", "loud"));
                feature.host.warn("It is too loud.");
            };
            rig.sensor.with(feature);
            assertThat(rig.runMillis(300).sensor.status().features())
                    .isEqualTo(Map.of("talker", Map.of("mode", "loud")));
            assertThat(rig.sensor.status().warnings()).containsExactly("It is too loud.");

            rig.sensor.without(feature);

            assertThat(rig.runMillis(10).sensor.status().features()).isEmpty();
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    @Test
    void aSecondSensorWaitsUntilTheFirstHasLetGo() {
        try (Rig first = new Rig(Bus.SPI.chip());
                Rig second = new Rig(Bus.SPI.chip())) {
            ScriptedFeature feature = anyMotion("motion", 0x33);
            first.sensor.with(feature);
            first.runMillis(400).sensor.without(feature);
            second.sensor.with(feature);
            second.runMillis(400);
            first.runMillis(10);
            second.runMillis(400);

            assertThat(feature.calls)
                    .containsExactly("attach", "restart", "work", "leave", "attach", "restart", "work");
        }
    }

    @Test
    void aBugInItsLastCallDoesNotKeepItNorItsWarning() {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            ScriptedFeature feature = anyMotion("motion", 0x33);
            feature.throwsIn = "leave";
            rig.sensor.with(feature);
            rig.runMillis(400).sensor.without(feature);

            assertThat(rig.runMillis(400).chip.peek(INT_EN_0)).isZero();
            assertThat(rig.sensor.status().warnings()).isEmpty();
            assertThat(rig.sensor.status().faults()).isZero();
        }
    }

    @Test
    void oneThatKeepsThrowingIsTriedOnceASecond() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            AtomicInteger tries = new AtomicInteger();
            rig.sensor.with(new ScriptedFeature("broken", demands -> {
                tries.incrementAndGet();
                throw new IllegalStateException("on purpose");
            }));

            rig.runMillis(3500);

            assertThat(tries).hasValue(4);
        }
    }

    @Test
    void aFailedTransferIsAFaultOfTheBusEvenIfTheFeatureSwallowsIt() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            List<Throwable> seen = new ArrayList<>();
            ScriptedFeature feature = new ScriptedFeature("careless", demands -> {});
            feature.work = chip -> {
                rig.chip.faults().failTransfers(seen.isEmpty() ? 1 : 0);
                seen.add(catchThrowable(() -> chip.read(0x00, new byte[1], 1)));
            };
            rig.sensor.with(feature);
            rig.runMillis(200);

            assertThat(seen).hasSize(2).endsWith((Throwable) null);
            assertThat(seen.get(0)).isInstanceOf(IOException.class);
            assertThat(rig.sensor.status().faults()).isOne();
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    /** Reading ERR_REG, 0x02, clears it, and reading FIFO_DATA, 0x24, takes samples away. */
    @ParameterizedTest
    @CsvSource({
        "0x00, 2, true",
        "0x02, 1, false",
        "0x03, 24, true",
        "0x03, 25, false",
        "0x22, 2, true",
        "0x24, 1, false",
        "0x7C, 2, true",
        "0x7C, 3, false"
    })
    void itMayReadRightUpToWhatTheDriverWouldMiss(int register, int length, boolean allowed) {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            ScriptedFeature feature = new ScriptedFeature("reader", demands -> {});
            feature.work = chip -> chip.read(register, new byte[length], length);
            rig.sensor.with(feature);

            assertThat(rig.runMillis(50).sensor.status().warnings()).hasSize(allowed ? 0 : 1);
        }
    }

    @Test
    void aSecondUserOfTheSecondaryInterfaceIdlesAndTakesItsWarningAlong() {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            ScriptedFeature second = new ScriptedFeature("second", demands -> demands.magnetometer(25));
            rig.sensor.with(new ScriptedFeature("first", second.demands)).with(second);

            assertThat(rig.runMillis(400).sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("second", "secondary");
            rig.sensor.without(second);
            assertThat(rig.runMillis(50).sensor.status().warnings()).isEmpty();
        }
    }

    /** The manual allows the filter up to 20 periods, and it needs fewer with less oversampling. */
    @ParameterizedTest
    @CsvSource({"normal, 8", "osr2, 12", "osr4, 20"})
    void itsEnginesStayOffUntilTheFilterHasSettledOnANewRange(String filter, int periods) {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(25, 0)) {
            rig.sensor.set("accel.filter", filter).with(anyMotion("motion", 0x33));
            rig.runMillis(1500).sensor.set("accel.range.g", 2);

            rig.sensor.runUntil(() -> rig.chip.peek(0x41) == 0x03, Duration.ofSeconds(1));
            long changedNanos = rig.nowNanos();
            assertThat(rig.chip.peek(INT_EN_0)).isZero();
            rig.sensor.runUntil(() -> rig.chip.peek(INT_EN_0) == 0x07, Duration.ofSeconds(2));

            assertThat((rig.nowNanos() - changedNanos) / 40e6).isBetween((double) periods, periods + 3.0);
        }
    }

    private static ScriptedFeature anyMotion(String name, int threshold) {
        return new ScriptedFeature(
                name,
                demands -> demands.register(ANY_MOTION_THRESHOLD, 0xFF, threshold)
                        .register(INT_EN_0, 0x07, 0x07)
                        .interrupt(0x04, Route.AUTO, 10_000_000));
    }
}
