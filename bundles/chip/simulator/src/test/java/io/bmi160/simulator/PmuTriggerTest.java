package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.InterruptPin;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PmuTriggerTest {
    private static final int AWAKE = 0x14;
    private static final int SUSPENDED = 0x10;

    /** Any-motion and a no-motion of 1.28 s are on. The chip is knocked at 3 s. */
    private static Host knockedAt3s(int trigger, Quirk... quirks) {
        return Host.unsmoothed(Script.faceUp().at(3000, 1, 0, 1), quirks)
                .gyroOn()
                .setAll(0x62, 0x25, 0x50, 0x07, 0x52, 0x07, 0x6C, trigger);
    }

    private static Host pins(Host host, boolean int1, boolean int2) {
        host.chip.drivePin(InterruptPin.INT1, PinSignal.steady(int1));
        host.chip.drivePin(InterruptPin.INT2, PinSignal.steady(int2));
        return host;
    }

    private static int statusAfter(Host host, boolean int1, boolean int2) {
        return pins(host, int1, int2).waitMicros(90_000).get(0x03);
    }

    @ParameterizedTest
    @CsvSource({"0x14, 0x1C, 3010", "0x34, 0x10, 3080"})
    void restPutsTheGyroscopeToSleepAndMotionWakesIt(int trigger, int asleep, int awakeMillis) {
        Host host = knockedAt3s(trigger);
        assertThat(host.untilMillis(1270).get(0x03)).isEqualTo(AWAKE);
        assertThat(host.untilMillis(1300).get(0x03)).isEqualTo(asleep);
        assertThat(host.untilMillis(2975)
                        .set(0x47, 0xD0)
                        .untilMillis(awakeMillis - 0.1)
                        .get(0x03))
                .isEqualTo(asleep);
        assertThat(host.drain()).isNotEmpty().allMatch(frame -> frame.startsWith("84"));
        assertThat(host.untilMillis(awakeMillis + 0.1).get(0x03)).isEqualTo(AWAKE);
        assertThat(host.frames(1).drain()).last().asString().startsWith("8C");
        assertThat(host.untilMillis(4000).chip.gyroSleeps()).isEqualTo(2);
        assertThat(host.chip.gyroWakeUps()).isOne();
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void aLatchedAnyMotionKeepsItAwakeUntilItIsCleared() {
        Host host = knockedAt3s(0x34).set(0x54, 0x0F);
        assertThat(host.untilMillis(6000).get(0x03)).isEqualTo(AWAKE);
        assertThat(host.set(0x7E, 0xB1).frames(2).get(0x03)).isEqualTo(SUSPENDED);
    }

    @Test
    void theWakeUpInterruptReachesTheHostAndObeysTheLatch() throws Exception {
        Host host = Host.of(quiet().interruptLine(InterruptPin.INT2, false, false));
        host.chip.drivePin(
                InterruptPin.INT1,
                PinSignal.pulses(Duration.ofMillis(55), Duration.ofSeconds(1), Duration.ofMillis(1)));
        host.setAll(0x53, 0xA2, 0x54, 0x1F, 0x56, 0x01, 0x6C, 0x48);
        try (var lines = host.chip.interrupts().open()) {
            lines.await(1_000_000_000);
            assertThat(lines.edges(InterruptPin.INT2)).isOne();
            assertThat(host.now()).isEqualTo(55_000_000);
        }
        assertThat(host.untilMillis(500).get(0x1C)).isEqualTo(0x08);
        assertThat(host.set(0x7E, 0xB1).get(0x1C)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0x22, true", "0x00, false"})
    void thePinsWorkByTheirActiveLevelAndWakingWins(int control, boolean on) {
        Host host = pins(Host.of(quiet()), !on, !on).accelOn().gyroOn().setAll(0x53, control, 0x54, 0x30, 0x6C, 0x29);
        assertThat(statusAfter(host, !on, !on)).isEqualTo(AWAKE);
        assertThat(statusAfter(host, on, on)).isEqualTo(AWAKE);
        assertThat(statusAfter(host, !on, on)).isEqualTo(SUSPENDED);
        assertThat(statusAfter(host, on, on)).isEqualTo(AWAKE);
        assertThat(statusAfter(host.set(0x6C, 0x2A), !on, !on)).isEqualTo(SUSPENDED);
        assertThat(statusAfter(host.set(0x54, 0x00), on, !on)).as("no input").isEqualTo(SUSPENDED);
    }

    @Test
    void withTheEdgeBitOnlyAChangeCounts() {
        Host host = pins(Host.of(quiet()), true, false).accelOn().setAll(0x53, 0x33, 0x54, 0x30, 0x6C, 0x29);
        assertThat(statusAfter(host, true, false)).isEqualTo(SUSPENDED);
        assertThat(statusAfter(pins(host, false, false), true, false)).isEqualTo(AWAKE);
        assertThat(statusAfter(host, true, true)).isEqualTo(SUSPENDED);
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 1"})
    void wakingNeedsAllItsConditions(boolean int1, long wakeUps) {
        Host host = pins(knockedAt3s(0x3C), int1, false).setAll(0x53, 0x02, 0x54, 0x10);
        assertThat(host.untilMillis(2990).chip.gyroWakeUps()).isZero();
        assertThat(host.untilMillis(3200).chip.gyroWakeUps()).isEqualTo(wakeUps);
    }

    @Test
    void aCommandCallsOffAWakeUp() {
        Host host = knockedAt3s(0x34).untilMillis(3040).set(0x7E, 0x14);
        assertThat(host.untilMillis(3200).hex(0x02, 2)).isEqualTo("00 10");
    }

    @Test
    void wakingBesideLowPowerIsAComplaint() {
        Host host = knockedAt3s(0x34).untilMillis(2000).set(0x7E, 0x12).untilMillis(3200);
        assertThat(host.complaints()).singleElement().asString().contains("PMU trigger");
    }
}
