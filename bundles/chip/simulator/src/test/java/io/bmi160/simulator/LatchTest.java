package io.bmi160.simulator;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static io.bmi160.api.bus.InterruptPin.INT2;
import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.Host.unsmoothed;
import static io.bmi160.simulator.Script.faceUp;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(20)
class LatchTest {
    private static final long MINUTE_NANOS = 60_000_000_000L;

    private static Host wired(SimulatedChip.Builder builder) {
        return Host.of(builder.interruptLine(INT1, false, false).interruptLine(INT2, false, false))
                .accelOn()
                .set(0x53, 0xAA);
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "1, 0.3125", "5, 5", "8, 40", "9, 80", "11, 320", "13, 1280", "14, 2560"})
    void aTimedLatchHoldsFlagAndPinForItsTime(int mode, double holdMillis) {
        Host host = unsmoothed(faceUp().at(100, 1, 0, 1)).setAll(0x53, 0x0A, 0x55, 0x04, 0x54, mode, 0x50, 0x07);
        assertThat(host.untilMillis(99.999 + holdMillis).chip.pinIsHigh(INT1)).isTrue();
        assertThat(host.chip.peek(0x1C)).isEqualTo(0x04);
        assertThat(host.untilMillis(100 + holdMillis).chip.pinIsHigh(INT1)).isFalse();
        assertThat(host.chip.peek(0x1C)).isZero();
    }

    @Test
    void aLatchedEngineIsBlockedUntilTheResetCommandEvenThroughSuspend() {
        Host host = unsmoothed(faceUp().at(100, 1, 0, 1).at(200, 1, -1, 1)).setAll(0x54, 0x0F, 0x50, 0x07);
        assertThat(host.untilMillis(300).set(0x7E, 0x10).untilMillis(9000).hex(0x1C, 3))
                .isEqualTo("04 00 01");
        assertThat(host.set(0x7E, 0xB1).hex(0x1C, 3)).isEqualTo("00 00 01");
        assertThat(host.firedMillis(Engine.ANY_MOTION)).containsExactly(100.0);
    }

    @Test
    void aLatchedTapBlocksTheNext() {
        Host host = unsmoothed(faceUp().at(100, 1, 0, 1).at(1000, 0, 0, 1).at(2000, 0, 1, 1));
        host.setAll(0x54, 0x0F, 0x50, 0x20).untilMillis(1010).set(0x7E, 0xB1).untilMillis(3000);
        assertThat(host.firedMillis(Engine.SINGLE_TAP)).containsExactly(180.0, 2080.0);
    }

    @ParameterizedTest
    @CsvSource({"false, 210", "true, 230"})
    void aConditionThatLastsComesBackAfterTheResetCommand(boolean restarts, double millis) {
        Script fall = faceUp().at(100, 0, 0, 0);
        Host host = restarts ? unsmoothed(fall, Quirk.INTERRUPT_RESET_RESTARTS_TIMERS) : unsmoothed(fall);
        host.setAll(0x54, 0x0F, 0x51, 0x08).untilMillis(205).set(0x7E, 0xB1);
        assertThat(host.untilMillis(millis - 1).get(0x1D)).isZero();
        assertThat(host.untilMillis(millis + 1).get(0x1D)).isEqualTo(0x08);
    }

    @ParameterizedTest
    @CsvSource({"0x50, 0x00", "0x54, 0x00", "0x62, 0x02"})
    void aFlagGoesWithItsEngineOrItsLatch(int address, int value) {
        Host host = unsmoothed(faceUp().at(100, 1, 0, 1)).setAll(0x54, 0x0F, 0x50, 0x07);
        assertThat(host.untilMillis(200).get(0x1C)).isEqualTo(0x04);
        assertThat(host.set(address, value).get(0x1C)).isZero();
    }

    @Test
    void aSoftResetClearsFlagsAndDirections() {
        Host host = unsmoothed(faceUp().at(100, 1, 0, 1))
                .setAll(0x54, 0x0F, 0x50, 0x07)
                .untilMillis(200);
        assertThat(host.softReset().hex(0x1C, 4)).isEqualTo("00 00 00 00");
        assertThat(host.chip.fired(Engine.ANY_MOTION)).isEqualTo(1);
    }

    @Test
    void theLatchHoldsTheWatermarkButNotDataReady() {
        Host host = wired(quiet()).setAll(0x46, 8, 0x54, 0x0F, 0x51, 0x50, 0x56, 0x40);
        assertThat(host.fifo(0x50).frames(5).get(0x1D)).isEqualTo(0x50);
        assertThat(host.set(0x7E, 0xB1).chip.pinIsHigh(INT1)).isFalse();
        host.frames(1).drain();
        host.read(0x12, 6);
        assertThat(host.get(0x1D)).isEqualTo(0x40);
        assertThat(host.chip.pinIsHigh(INT1)).isTrue();
        assertThat(host.set(0x7E, 0xB1).frames(1).chip.pinIsHigh(INT1)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "LOW_G, 0x51, 0x08, 0x24, 0x01",
        "HIGH_G, 0x51, 0x07, 0x24, 0x02",
        "ANY_MOTION, 0x50, 0x07, 0x24, 0x04",
        "SIGNIFICANT_MOTION, 0x50, 0x07, 0x26, 0x04",
        "SLOW_MOTION, 0x52, 0x07, 0x24, 0x08",
        "NO_MOTION, 0x52, 0x07, 0x25, 0x08",
        "DOUBLE_TAP, 0x50, 0x10, 0x24, 0x10",
        "SINGLE_TAP, 0x50, 0x20, 0x24, 0x20",
        "ORIENTATION, 0x50, 0x40, 0x24, 0x40",
        "FLAT, 0x50, 0x80, 0x24, 0x80"
    })
    void aWaitEndsAtTheEdgeOfEachEngineOnEitherPin(Engine engine, int enable, int bits, int kind, int map)
            throws BusException {
        for (InterruptPin pin : InterruptPin.values()) {
            Host host = wired(quiet().motion(Motion.lively()).driftPpm(seconds -> 30_000 * Math.sin(seconds)));
            InterruptLines lines = host.chip.interrupts().open();
            host.setAll(
                    0x58,
                    0x88,
                    0x62,
                    kind,
                    0x55,
                    pin == INT1 ? map : ~map & 0xFF,
                    0x57,
                    pin == INT1 ? ~map & 0xFF : map);
            host.set(0x68, 0x01).set(enable, bits); // The hand never rests flat for the usual 640 ms.
            lines.await(MINUTE_NANOS);
            assertThat(host.chip.firedNanos(engine)).containsExactly(host.now());
            assertThat(lines.lastEdgeNanos(pin)).isEqualTo(host.now());
            assertThat(lines.edges(pin == INT1 ? INT2 : INT1)).isZero();
        }
    }

    @Test
    void inRealTimeAWaitEndsAtATap() throws BusException {
        Host host = wired(quiet().motion(faceUp()).clock(BusClock.system()));
        InterruptLines lines = host.chip.interrupts().open();
        host.setAll(0x58, 0x08, 0x55, 0x20, 0x50, 0x20).frames(1).chip.setMotion(new Script(1, 0, 1));
        while (lines.edges(INT1) == 0) {
            lines.await(host.now() + MINUTE_NANOS);
        }
        assertThat(host.chip.firedNanos(Engine.SINGLE_TAP)).containsExactly(lines.lastEdgeNanos(INT1));
    }
}
