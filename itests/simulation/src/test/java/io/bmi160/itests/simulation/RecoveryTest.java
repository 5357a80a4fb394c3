package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusType;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of fault by itself: what listeners and the status see of it, and that it ends unaided. */
class RecoveryTest {
    @SuppressWarnings("ImmutableEnumChecker")
    enum Outage {
        UNPLUGGED(Faults::disconnect, Faults::reconnect),
        POWER_CUT(Faults::powerOff, Faults::powerOn),
        BUS_LOW(faults -> faults.stuckAt(0x00), Faults::unstick),
        BUS_HIGH(faults -> faults.stuckAt(0xFF), Faults::unstick),
        TRANSFERS_FAIL(faults -> faults.failTransfers(Integer.MAX_VALUE), faults -> faults.failTransfers(0)),
        STREAM_STOPS(Faults::freeze, Faults::thaw);

        final Consumer<Faults> begin;
        final Consumer<Faults> end;

        Outage(Consumer<Faults> begin, Consumer<Faults> end) {
            this.begin = begin;
            this.end = end;
        }
    }

    static List<Arguments> outages() {
        return Effort.sample(
                10,
                Stream.of(Bus.values())
                        .flatMap(bus -> Stream.of(Outage.values())
                                .flatMap(kind -> Stream.of(Set.of(), Set.of(Quirk.values()))
                                        .map(quirks -> Arguments.of(bus, kind, quirks)))));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void anOutageIsShownCountedAndOvercome(Bus bus, Outage outage, Set<Quirk> quirks) {
        try (Rig rig =
                new Rig(bus.chip().quirks(quirks)).rates(200, 400).start().runMillis(1000)) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            outage.begin.accept(rig.chip.faults());
            rig.runMillis(200);
            long lastNanos = rig.ledger.accel.lastTimeNanos;
            long deliveredBefore = rig.ledger.accel.delivered;

            assertThat(rig.sensor.latest()).isEmpty();
            assertThat(rig.sensor.runUntil(() -> isRunning(rig), Duration.ofSeconds(10)))
                    .isFalse();
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RECOVERING);
            assertThat(rig.sensor.status().problem()).isPresent();

            end(outage, rig).runMillis(100);

            StreamLedger accel = rig.ledger.accel;
            long instants = Math.round((accel.lastTimeNanos - lastNanos) * 200e-9);
            assertThat(accel.reportedLost() + accel.delivered - deliveredBefore).isCloseTo(instants, within(20L));
            assertThat(accel.timeErrors.worstMicros()).isLessThan(300);
            assertThat(accel.gaps).anyMatch(Gap::isEstimated);
            assertThat(accel.causes()).contains(LossCause.OUTAGE);
            assertThat(rig.sensor.status().lost()).isEqualTo(rig.ledger.gyro.reportedLost());
            assertThat(rig.sensor.status().faults()).isEqualTo(1);
            assertThat(rig.sensor.status().problem()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("outages")
    void aChipThatIsAbsentAtStartIsFoundLater(Bus bus, Outage outage, Set<Quirk> quirks) {
        try (Rig rig = new Rig(bus.chip().quirks(quirks))) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            outage.begin.accept(rig.chip.faults());
            assertThat(rig.runMillis(5000).sensor.status().state()).isEqualTo(SensorState.RECOVERING);

            end(outage, rig).ledger.assertNothingLost();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSilentResetIsNoticed(Bus bus) {
        try (Rig rig = new Rig(bus.chip()).rates(800, 800)) {
            rig.sensor.set("accel.range.g", 16);
            rig.start().runMillis(1000).chip.faults().reset();
            rig.runMillis(500);

            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.sensor.status().lastFault().orElseThrow()).contains("power");
            assertThat(rig.ledger.accel.causes()).containsExactly(LossCause.OUTAGE);
            assertThat(rig.ledger.accel.lastRange).isCloseTo(16 * 9.80665, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 13, 100, 4000})
    void aFifoReadThatFailsIsCountedExactlyWithoutAReset(int bytesEaten) {
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(800, 800).start().runMillis(1000)) {
            rig.chip.faults().failTransferAfter(bytesEaten);
            rig.runMillis(1000);

            assertThat(rig.chip.softResets()).isEqualTo(1);
            assertThat(rig.sensor.status().faults()).isEqualTo(1);
            rig.stopAndAssertBalanced();
            assertThat(rig.ledger.accel.missed)
                    .isBetween(Math.min(bytesEaten / 13L, 15), Math.min(bytesEaten / 13L, 17));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCorruptFifoReadIsCountedExactlyWithoutAReset(Bus bus) {
        try (Rig rig = new Rig(bus.chip()).rates(800, 100).start().runMillis(1000)) {
            rig.chip.faults().corruptNextFifoRead();
            rig.runMillis(1000);

            assertThat(rig.chip.softResets()).isEqualTo(1);
            rig.stopAndAssertBalanced();
            assertThat(rig.ledger.accel.causes()).containsExactly(LossCause.BUS_FAULT);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBusThatIsTooSlowIsNamedWithARateThatFits(boolean speedKnown) {
        var chip = SimulatedChip.builder().bus(BusType.I2C, 100_000);
        try (Rig rig = new Rig(speedKnown ? chip : chip.speedUnknown())
                .rates(1600, 1600)
                .runMillis(4000)) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);

            // 13 bytes at 1600 Hz, against 100 kHz at 9 clocks a byte. 800 Hz would leave 6 % of the bus.
            assertThat(rig.sensor.status().problem().orElseThrow()).contains("20.8 kB/s", " 11.", " 400 Hz");
            rig.rates(400, 400).runMillis(2000);
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChangeToRatesThatTheBusCannotCarryIsRefusedAndTheOldOnesRunOn(boolean speedKnown) {
        var chip = SimulatedChip.builder().bus(BusType.I2C, 100_000);
        try (Rig rig =
                new Rig(speedKnown ? chip : chip.speedUnknown()).rates(200, 200).start()) {
            rig.rates(1600, 1600).runMillis(10_000);

            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.sensor.status().settings()).containsEntry("accel.rate.hz", "200");
            assertThat(rig.sensor.status().configurationError().orElseThrow())
                    .contains("accel.rate.hz = 1600", " 400 Hz", "i2c_arm_baudrate");
            assertThat(rig.ledger.accel.lastRateHz).isEqualTo(200);
            assertThat(rig.ledger.accel.gaps.isEmpty())
                    .as("refused without a try")
                    .isEqualTo(speedKnown);

            rig.rates(400, 400).runMillis(1000);
            assertThat(rig.sensor.status().configurationError()).isEmpty();
            assertThat(rig.ledger.accel.lastRateHz).isEqualTo(400);
        }
    }

    @Test
    void stoppingLeavesTheChipSuspendedAndTheBusClosed() {
        Rig rig = new Rig(Bus.SPI.chip()).start();
        assertThat(rig.chip.peek(0x03)).isEqualTo(0x14);
        rig.close();

        assertThat(rig.chip.peek(0x03)).isZero();
        assertThat(rig.chip.isOpen()).isFalse();
        assertThat(rig.sensor.status().state()).isEqualTo(SensorState.STOPPED);
        assertThat(rig.sensor.latest()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SPI", "SPI_3_WIRE", "I2C"})
    void theChipIsSuspendedEvenIfTheStopIsDisturbedOrComesDuringAnOutage(Bus bus) {
        List<Consumer<Rig>> troubles = List.of(
                rig -> rig.chip.faults().dropWrites(2), rig -> rig.chip.faults().failTransfers(3), rig -> {
                    rig.chip.faults().disconnect();
                    rig.runMillis(2000).chip.faults().reconnect();
                });
        for (Consumer<Rig> trouble : troubles) {
            Rig rig = new Rig(bus.chip()).start();
            trouble.accept(rig);
            rig.close();

            assertThat(rig.chip.peek(0x03)).isZero();
            assertThat(rig.chip.isOpen()).isFalse();
        }
    }

    @Test
    void anOutageThatIsStillOpenAtTheStopIsReported() {
        Rig rig = new Rig(Bus.I2C.chip()).start().runMillis(1000);
        rig.chip.faults().disconnect();
        rig.runMillis(10_000).close();

        assertThat(rig.ledger.accel.reportedLost()).isCloseTo(1000, within(5L));
        assertThat(rig.sensor.status().lost()).isCloseTo(1000, within(5L));
    }

    @Test
    void aChipThatReportsAFatalErrorStreamsOnWithAWarningUntilItsPowerIsCycled() {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(100, 0).start()) {
            rig.ledger.accel.exactGapsAreChecked = false;
            rig.chip.faults().fatalError();
            assertThat(rig.runMillis(20_000).ledger.accel.delivered).isCloseTo(2000, within(5L));
            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("fatal", "power");
            assertThat(rig.chip.softResets()).isEqualTo(1);

            rig.chip.faults().powerOff();
            rig.chip.faults().powerOn();
            assertThat(rig.runMillis(500).start().sensor.status().warnings()).isEmpty();
        }
    }

    @Test
    void aChipThatTakesNoWritesIsNamedAndDoesNotHoldTheThread() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            rig.chip.faults().dropWrites(Integer.MAX_VALUE);
            rig.sensor.set("accel.range.g", 2);

            rig.sensor.runUntil(() -> !isRunning(rig), Duration.ofSeconds(1));

            assertThat(rig.sensor.status().problem().orElseThrow()).contains("0x03", "0x41");
            rig.chip.faults().dropWrites(0);
        }
    }

    @Test
    void aChipWhoseSessionHasFailedRestsUntilTheNextTry() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            rig.chip.faults().freeze();
            assertThat(rig.sensor.runUntil(() -> !isRunning(rig), Duration.ofSeconds(1)))
                    .isTrue();
            assertThat(rig.chip.peek(0x03)).isZero();
        }
    }

    /** A chip that has answered all along has been reset in vain, and the next try may be six seconds away. */
    private static Rig end(Outage outage, Rig rig) {
        outage.end.accept(rig.chip.faults());
        rig.sensor.runUntil(() -> isRunning(rig), Duration.ofSeconds(outage == Outage.STREAM_STOPS ? 6 : 0));
        return rig.start();
    }

    private static boolean isRunning(Rig rig) {
        return rig.sensor.status().state() == SensorState.RUNNING;
    }
}
