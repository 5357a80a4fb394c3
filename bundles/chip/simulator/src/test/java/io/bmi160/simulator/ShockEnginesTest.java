package io.bmi160.simulator;

import static io.bmi160.simulator.Engine.DOUBLE_TAP;
import static io.bmi160.simulator.Engine.HIGH_G;
import static io.bmi160.simulator.Engine.LOW_G;
import static io.bmi160.simulator.Engine.SINGLE_TAP;
import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.Script.faceUp;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Taps, high-g and low-g, on pre-filtered data unless a test says otherwise. */
class ShockEnginesTest {
    private static Host feeling(Motion motion, int... settings) {
        return Host.of(quiet().motion(motion)).accelOn().set(0x58, 0x88).setAll(settings);
    }

    @ParameterizedTest
    @CsvSource({"0x03, 0.625", "0x05, 1.25", "0x08, 2.5", "0x0C, 5"})
    void aTapIsReportedAfterShockAndQuietAndLeavesItsDirection(int range, double thresholdG) {
        Script script =
                faceUp().during(100, 2, 0, 0, 1 - 0.99 * thresholdG).during(300, 2, 0.1, 0, 1 - 1.01 * thresholdG);
        Host host = feeling(script, 0x41, range, 0x50, 0x20);
        assertThat(host.untilMillis(381).hex(0x1C, 4)).isEqualTo("20 00 C0 00");
        // The stale bits of a real chip, from the message of chrome-ec's commit bee0b63343.
        assertThat(host.untilMillis(400).hex(0x1C, 4)).isEqualTo("00 00 C0 00");
        assertThat(host.firedMillis(SINGLE_TAP)).containsExactly(380.0);
    }

    @ParameterizedTest
    @CsvSource({"0x04, 140, 180", "0x04, 160, 240", "0x44, 160, 205", "0x84, 140, 170"})
    void aSlopeIsIgnoredInTheShockWindowAndStartsOverInTheQuietOne(int config, double again, double reported) {
        Script script = faceUp().during(100, 2, 1, 0, 1).during(again, 2, 1, 0, 1);
        Host host = feeling(script, 0x63, config, 0x50, 0x20).untilMillis(1000);
        assertThat(host.firedMillis(SINGLE_TAP)).containsExactly(reported);
    }

    @ParameterizedTest
    @CsvSource({"0, 50", "1, 100", "2, 150", "3, 200", "4, 250", "5, 375", "6, 500", "7, 700"})
    void aSecondTapInTimeIsADoubleInTheDirectionOfTheFirst(int code, double windowMillis) {
        Script script = faceUp().during(100, 2, 0, 1, 1)
                .during(180 + windowMillis, 2, -1, 0, 1)
                .during(2000, 2, 0, 1, 1)
                .during(2085 + windowMillis, 2, -1, 0, 1);
        Host host = feeling(script, 0x63, code, 0x50, 0x30);
        assertThat(host.untilMillis(261 + windowMillis).hex(0x1C, 3)).isEqualTo("10 00 20");
        assertThat(host.untilMillis(4000).firedMillis(DOUBLE_TAP)).containsExactly(260 + windowMillis);
        assertThat(host.firedMillis(SINGLE_TAP)).containsExactly(180.0, 2080.0, 2165 + windowMillis);
    }

    @Test
    void theFilterSmoothsAShortKnockAway() {
        Host host = feeling(faceUp().during(100, 2, 1, 0, 1), 0x58, 0x00, 0x50, 0x20);
        assertThat(host.untilMillis(500).chip.fired(SINGLE_TAP)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0x03, 1.5", "0x05, 3", "0x08, 6", "0x0C, 12"})
    void highGNeedsItsThresholdAndItsTimeAndEndsBelowTheHysteresis(int range, double thresholdG) {
        Script script = faceUp().during(100, 50, 0, -0.99 * thresholdG, 1)
                .during(200, 29, 0, -1.01 * thresholdG, 1)
                .at(300, 0, -1.01 * thresholdG, 1)
                .at(400, 0, -0.84 * thresholdG, 1)
                .at(500, 0, -0.82 * thresholdG, 1);
        Host host = feeling(script, 0x41, range, 0x51, 0x07);
        assertThat(host.untilMillis(499).hex(0x1C, 4)).isEqualTo("00 04 00 0A");
        assertThat(host.untilMillis(501).hex(0x1C, 4)).isEqualTo("00 00 00 0A");
        assertThat(host.firedMillis(HIGH_G)).containsExactly(330.0);
    }

    @Test
    void aFlipOfTheSignEndsHighGAndRestartsItsTime() {
        Host host = feeling(faceUp().at(100, 1.8, 0, 1).at(200, -1.8, 0, 1), 0x51, 0x01);
        assertThat(host.untilMillis(220).hex(0x1D, 3)).isEqualTo("00 00 01");
        assertThat(host.untilMillis(240).hex(0x1D, 3)).isEqualTo("04 00 09");
    }

    @ParameterizedTest
    @CsvSource({"0x03", "0x05", "0x08", "0x0C"})
    void lowGTakesTheSumOfTheAxesAtAnyRange(int range) {
        Script script = faceUp().during(100, 50, 0.13, -0.13, 0.13)
                .during(200, 19, 0, 0, 0)
                .at(300, 0.12, -0.12, 0.12)
                .at(305, 0, 0, 0.49)
                .at(400, 0, 0, 0.51);
        Host host = feeling(script, 0x41, range, 0x51, 0x08);
        assertThat(host.untilMillis(399).get(0x1D)).isEqualTo(0x08);
        assertThat(host.untilMillis(401).get(0x1D)).isZero();
        assertThat(host.firedMillis(LOW_G)).containsExactly(320.0);
    }

    @Test
    void theLivelySceneTapsAndFalls() {
        Host host = feeling(Motion.lively(), 0x50, 0x30, 0x51, 0x08).untilMillis(20_000);
        assertThat(host.chip.fired(SINGLE_TAP)).isEqualTo(2);
        assertThat(host.chip.fired(DOUBLE_TAP)).isEqualTo(1);
        assertThat(host.chip.fired(LOW_G)).isEqualTo(1);
    }

    @Test
    void aLongRestRaisesNothingAndAllocatesNothing() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Host host = Host.of(SimulatedChip.builder()).accelOn();
        host.setAll(0x58, 0x88, 0x54, 0x0F, 0x50, 0x77, 0x51, 0x0F, 0x52, 0x0F).frames(10);
        int millis = Boolean.getBoolean("thorough") ? 3_600_000 : 300_000;
        long before = threads.getCurrentThreadAllocatedBytes();
        String status = host.untilMillis(millis).hex(0x1C, 4);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(millis / 10);
        assertThat(status).isEqualTo("00 00 00 00");
    }
}
