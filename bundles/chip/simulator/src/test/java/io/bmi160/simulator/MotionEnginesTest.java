package io.bmi160.simulator;

import static io.bmi160.simulator.Engine.ANY_MOTION;
import static io.bmi160.simulator.Engine.NO_MOTION;
import static io.bmi160.simulator.Engine.SIGNIFICANT_MOTION;
import static io.bmi160.simulator.Engine.SLOW_MOTION;
import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.Host.unsmoothed;
import static io.bmi160.simulator.Script.faceUp;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionEnginesTest {
    @ParameterizedTest
    @CsvSource({"0x03, 20, 0.0782", "0x05, 20, 0.1562", "0x08, 20, 0.3126", "0x0C, 20, 0.625", "0x0C, 0, 0.0156"})
    void anyMotionNeedsASlopePastAThresholdThatScalesWithTheRange(int range, int code, double thresholdG) {
        Script script = faceUp().at(100, 0, 0.95 * thresholdG, 1).at(200, 0, -0.1 * thresholdG, 1);
        Host host = unsmoothed(script).setAll(0x41, range, 0x60, code, 0x50, 0x07);
        assertThat(host.untilMillis(205).hex(0x1C, 4)).isEqualTo("04 00 0A 00");
        assertThat(host.untilMillis(215).hex(0x1C, 4)).isEqualTo("00 00 0A 00");
        assertThat(host.firedMillis(ANY_MOTION)).containsExactly(200.0);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void anyMotionCountsSamplesInARowBothWays() {
        Script script =
                faceUp().during(100, 10, 0.5, 0, 1).during(200, 10, 0.5, 0, 1).at(220, 0.5, 0, 1);
        Host host = unsmoothed(script).setAll(0x5F, 0x02, 0x50, 0x07);
        assertThat(host.untilMillis(245).get(0x1C)).isEqualTo(0x04);
        assertThat(host.untilMillis(255).get(0x1C)).isZero();
        assertThat(host.firedMillis(ANY_MOTION)).containsExactly(220.0);
    }

    @Test
    void aDisabledAxisIsIgnoredAndASaturatedOneMoves() {
        Host host = unsmoothed(new Script(-3, 0, 0).at(100, -3, 1, 0)).set(0x50, 0x04);
        assertThat(host.untilMillis(200).get(0x1C)).isZero();
        assertThat(host.set(0x50, 0x01).untilMillis(500).hex(0x1C, 3)).isEqualTo("04 00 09");
    }

    @Test
    void aChangeOfRangeIsNoSlope() {
        Host host = unsmoothed(faceUp()).set(0x50, 0x07).untilMillis(100).set(0x41, 0x0C);
        assertThat(host.untilMillis(200).chip.fired(ANY_MOTION)).isZero();
    }

    @Test
    void preFilteredDataShowsAtItsOwnRate() {
        Host host = Host.of(quiet().motion(faceUp().at(102.5, 0.1, 0, 1))).accelOn();
        host.setAll(0x59, 0x80, 0x50, 0x07).untilMillis(200);
        assertThat(host.firedMillis(ANY_MOTION)).containsExactly(102.5);
    }

    @Test
    void preFilteredEnginesStarveWhileTheChipUndersamples() {
        Host host = unsmoothed(faceUp().at(100, 1, 0, 1)).setAll(0x59, 0x80, 0x50, 0x07);
        assertThat(host.untilMillis(200).get(0x02)).isEqualTo(0x06);
        assertThat(host.chip.fired(ANY_MOTION)).isZero();
    }

    @Test
    void enginesRunThroughLowPowerAndBackWithNoFifo() {
        Script script =
                faceUp().at(100, 1, 0, 1).at(202, 0, 0, 1).at(400, 1, 0, 1).at(600, 0, 0, 1);
        Host host = unsmoothed(script).setAll(0x50, 0x07, 0x7E, 0x12);
        assertThat(host.untilMillis(199).get(0x03)).isEqualTo(0x20);
        assertThat(host.set(0x7E, 0x11).untilMillis(300).get(0x03)).isEqualTo(0x10);
        host.set(0x7E, 0x12).untilMillis(500).set(0x7E, 0x10).untilMillis(700);
        assertThat(host.firedMillis(ANY_MOTION)).containsExactly(100.0, 210.0, 400.0);
        assertThat(host.fifoLength()).isZero();
        assertThat(host.complaints()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0x02, false, 1490, 0", "0x02, false, 1500, 1", "0x02, false, 1750, 1", "0x02, false, 1760, 0",
        "0x3E, false, 11990, 0", "0x3E, false, 14000, 1", "0x3E, false, 14010, 0", "0x26, true, 2550, 0",
        "0x26, true, 2560, 1", "0x26, true, 3520, 1", "0x26, true, 3530, 0"
    })
    void significantMotionNeedsProofAfterTheSkipTime(int config, boolean shortTimes, int laterMillis, int events) {
        Script script = faceUp().at(100, 0.5, 0, 1).at(100 + laterMillis, 0, 0, 1);
        Host host = shortTimes ? unsmoothed(script, Quirk.SHORT_SIGNIFICANT_MOTION_TIMES) : unsmoothed(script);
        host.setAll(0x62, config, 0x54, 0x0F, 0x50, 0x07).untilMillis(20_000);
        assertThat(host.chip.fired(SIGNIFICANT_MOTION)).isEqualTo(events);
        assertThat(host.get(0x1C)).isEqualTo(events * 0x02);
    }

    @Test
    void slowMotionHasItsOwnThresholdAndCountAndNoDirection() {
        Script script = faceUp().at(100, 0.02, 0, 1).during(200, 10, 0.04, 0, 1);
        Host host = unsmoothed(script).setAll(0x61, 4, 0x5F, 0x04, 0x52, 0x07);
        assertThat(host.untilMillis(215).hex(0x1C, 4)).isEqualTo("00 80 00 00");
        assertThat(host.firedMillis(SLOW_MOTION)).containsExactly(210.0);
    }

    @ParameterizedTest
    @CsvSource({"0, 1280", "15, 20480", "16, 25600", "31, 102400", "32, 112640", "63, 430080"})
    void noMotionComesWithinTheLastStepOfItsDelay(int code, double millis) {
        Host host = unsmoothed(faceUp()).setAll(0x5F, code << 2, 0x62, 0x01, 0x52, 0x07);
        assertThat(host.untilMillis(3 * millis).get(0x1D)).isEqualTo(0x80);
        assertThat(host.firedMillis(NO_MOTION)).containsExactly(millis);
    }

    @Test
    void motionEndsRestAndRestartsItsTimer() {
        Host host = unsmoothed(faceUp().at(2000, 0.1, 0, 1).at(5000, 0, 0, 1));
        host.setAll(0x5F, 0x04, 0x62, 0x01, 0x52, 0x07);
        assertThat(host.untilMillis(5005).get(0x1D)).isZero();
        assertThat(host.untilMillis(9000).firedMillis(NO_MOTION)).containsExactly(3840.0, 6400.0);
    }

    @Test
    void noMotionMayRepeat() {
        Host host = unsmoothed(faceUp(), Quirk.NO_MOTION_REPEATS).setAll(0x62, 0x01, 0x52, 0x07);
        assertThat(host.untilMillis(1285).get(0x1D)).isEqualTo(0x80);
        assertThat(host.untilMillis(4000).get(0x1D)).isZero();
        assertThat(host.firedMillis(NO_MOTION)).containsExactly(1280.0, 2560.0, 3840.0);
    }
}
