package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusType;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Boards and adapters that have troubled other drivers. */
class OddBusTest {
    @Test
    void anAdapterWhoseLimitShowsOnlyWhenItIsHitCostsNothing() {
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(800, 800).start()) {
            rig.chip.faults().limitReadBytes(54);
            rig.runMillis(2000);

            assertThat(rig.sensor.status().faults()).isEqualTo(1);
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void anAdapterThatCannotReadAFrameIsRefused() {
        try (Rig rig = new Rig(Bus.I2C.chip().maxReadBytes(12)).runMillis(1000)) {
            assertThat(rig.sensor.status().problem().orElseThrow()).contains("12 bytes", "adapter");
        }
    }

    /** A wrong {@code speed.hz} costs some accuracy, but is no fault of the chip. */
    @ParameterizedTest
    @ValueSource(ints = {0, 500, 3000})
    void aBusThatIsFasterThanItSaysStillStreams(int delayMicros) {
        var chip = Bus.I2C.chip().bus(BusType.I2C, 100_000).hostDelay(Duration.ofNanos(delayMicros * 1000L));
        try (Rig rig = new Rig(chip)) {
            rig.chip.faults().slowBus(0.1);
            rig.start().runMillis(20_000).stopAndAssertBalanced();

            rig.ledger.assertNothingLost();
            assertThat(rig.sensor.status().lastFault()).isEmpty();
        }
    }

    @Test
    void aBusThatHalvesItsClockIsFollowed() {
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(800, 800).start().runMillis(2000)) {
            rig.chip.faults().slowBus(2);
            rig.runMillis(30_000).stopAndAssertBalanced();

            rig.ledger.assertNothingLost();
            assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(500);
        }
    }

    @Test
    void aBusThatSlowsBelowTheRatesIsMeasuredAndRunsAgainWhenItRecovers() {
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(1600, 1600).start().runMillis(2000)) {
            rig.chip.faults().slowBus(4);
            assertThat(rig.runMillis(5000).sensor.status().problem().orElseThrow())
                    .contains("20.8 kB/s", " 11.");

            rig.chip.faults().slowBus(1);
            assertThat(rig.start().ledger.accel.reportedLost()).isBetween(8000L, 9600L);
        }
    }

    @Test
    void ratesThatWereRefusedDuringASlowdownAreTakenUpAfterIt() {
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(200, 200).start()) {
            rig.chip.faults().slowBus(4);
            rig.rates(1600, 1600).runMillis(60_000);
            assertThat(rig.ledger.accel.lastRateHz).isEqualTo(200);
            assertThat(rig.sensor.status().faults()).as("no futile tries").isEqualTo(1);

            rig.chip.faults().slowBus(1);
            assertThat(rig.runMillis(1000).ledger.accel.lastRateHz).isEqualTo(1600);
            assertThat(rig.sensor.status().configurationError()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPI", "SPI_3_WIRE", "I2C"})
    void aBoardThatTakesSecondsToComeOutOfResetIsWaitedFor(Bus bus) {
        for (int resetMillis : new int[] {50, 3000}) {
            try (Rig rig = new Rig(bus.chip().resetTime(Duration.ofMillis(resetMillis))).runMillis(resetMillis + 600)) {
                assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
                assertThat(rig.chip.softResets()).isEqualTo(1);
            }
        }
    }

    /** NV_CONF has the watchdog's enable in bit 2 and its choice of 50 ms in bit 1. */
    @ParameterizedTest
    @CsvSource({"0, 0x00", "1, 0x04", "50, 0x06"})
    void theWatchdogIsSetAgainAfterAReset(int millis, int nvConf) {
        try (Rig rig = new Rig(Bus.I2C.chip().watchdogMillis(millis)).start()) {
            assertThat(rig.chip.peek(0x70)).isEqualTo(nvConf);
            rig.chip.faults().reset();
            assertThat(rig.runMillis(1000).chip.peek(0x70)).isEqualTo(nvConf);
        }
    }
}
