package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flags by script, for what a real chip may do and the simulator does not. */
class FlagsTest {
    private static final int STEP = 0x01;
    private static final int ANY_MOTION = 0x04;
    private static final int SINGLE_TAP = 0x20;
    private static final int FLAT_FLAG = 0x80;
    private static final int HIGH_G = 0x0400;
    private static final int LOW_G = 0x0800;
    private static final int NO_MOTION = 0x8000;
    private static final int IS_FLAT = 1 << 31;

    @Test
    void axisBitsWithoutAFlagAreNoEvent() {
        FakeDriver driver =
                new FakeDriver("single.tap any.motion high.g").start().show(0x0FFF_0000, 1000);

        assertThat(driver.events).isEmpty();
        assertThat(driver.resetMillis).isEmpty();
    }

    @Test
    void aLongFallIsOneEventThoughItsFlagNeedsTheWholeDurationToComeBack() {
        FakeDriver driver = new FakeDriver("low.g low.g.duration.ms=500 low.g.rearm.ms=0")
                .start()
                .show(0, 2000)
                .latch(LOW_G);

        assertThat(driver.show(0, 490).latch(LOW_G).types()).containsExactly("low.g");
        assertThat(driver.show(0, 2000).latch(LOW_G).types()).containsExactly("low.g", "low.g");
    }

    @Test
    void aLateLookMakesNoSecondEventOfOneFall() {
        FakeDriver driver =
                new FakeDriver("low.g low.g.rearm.ms=0").start().show(0, 2000).latch(LOW_G);

        assertThat(driver.readAfter(1000, LOW_G).types()).containsExactly("low.g");
    }

    @ParameterizedTest
    @CsvSource({"600, 100", "100, 600"})
    void aResetWaitsForTheSlowestEngineThatTheSameJoltMayHaveStarted(int lowGMillis, int highGMillis) {
        FakeDriver driver = new FakeDriver("any.motion low.g high.g low.g.duration.ms=%d high.g.duration.ms=%d"
                .formatted(lowGMillis, highGMillis));

        driver.start().show(0, 1000).latch(ANY_MOTION);

        // The jolt came up to four samples before the flag, and an engine needs up to four to start.
        assertThat(driver.resetMillis.get(0) - 1005).isBetween(600L - 40, 600L + 80);
    }

    @Test
    void aLatchedTapIsOneEventAndItsResetWaitsForADoubleTap() {
        FakeDriver driver =
                new FakeDriver("single.tap double.tap").start().show(0, 100).latch(SINGLE_TAP | 0xA0_0000);

        assertThat(driver.events)
                .containsExactly(new FakeDriver.Event("single.tap", 105, Map.of("axis", "y", "sign", -1)));
        // The window of 250 ms, and the second tap's shock and quiet times.
        assertThat(driver.resetMillis.get(0)).isBetween(105L + 330, 105L + 400);
    }

    @Test
    void resetsThinOutWhileAConditionLasts() {
        FakeDriver driver = new FakeDriver("high.g").start().show(HIGH_G, 60_000);

        assertThat(driver.types()).containsExactly("high.g");
        assertThat(driver.resetMillis).hasSizeBetween(55, 70);
    }

    @Test
    void aTimedLatchIsNeverReset() {
        FakeDriver driver = new FakeDriver("single.tap latch.ms=80").start();
        driver.show(SINGLE_TAP, 80).show(0, 50).show(SINGLE_TAP, 80);

        assertThat(driver.events).hasSize(2);
        assertThat(driver.resetMillis).isEmpty();
    }

    @Test
    void aStepFromBeforeTheEngineWasEnabledIsNoEvent() {
        FakeDriver driver = new FakeDriver("step");
        driver.refresh();

        assertThat(driver.latch(STEP).events).isEmpty();
        assertThat(driver.show(0, 400).latch(STEP).types()).containsExactly("step");
    }

    @Test
    void theStepCountersFlagIsClearedOnlyWhereItHoldsLowGsPin() {
        assertThat(new FakeDriver("high.g").start().show(STEP, 15_000).resetMillis)
                .isEmpty();
        assertThat(new FakeDriver("low.g").start().show(STEP, 15_000).resetMillis)
                .hasSize(1);
    }

    @Test
    void aChipThatReportsARestOnlyOnceHasItsNextRestSeen() {
        FakeDriver driver = new FakeDriver("no.motion").start().show(0, 5000).latch(NO_MOTION);

        assertThat(driver.show(0, 20_000).latch(NO_MOTION).events).hasSize(2);
    }

    @Test
    void aResetThatWipesTheFlatBitIsNoChangeButALiftIs() {
        FakeDriver driver =
                new FakeDriver("flat single.tap").start().show(0, 640).show(IS_FLAT, 1000);

        driver.latch(IS_FLAT | SINGLE_TAP).show(0, 660).show(IS_FLAT, 1000);
        assertThat(driver.types()).containsExactly("single.tap");

        driver.latch(IS_FLAT | SINGLE_TAP).show(0, 1000);
        assertThat(driver.events)
                .last()
                .isEqualTo(new FakeDriver.Event("flat", driver.resetMillis.get(1) + 5, Map.of("flat", false)));
    }

    @Test
    void aTurnWhileTheEngineWasOffIsReportedAndNoTurnIsNot() {
        FakeDriver driver = new FakeDriver("flat").start().show(IS_FLAT, 1000);

        assertThat(driver.start().show(0, 640).show(IS_FLAT, 1000).events).isEmpty();
        assertThat(driver.start().show(0, 1000).types()).containsExactly("flat");
    }

    /** Only a reset that clears a standing flag can show that the rest was broken. */
    @Test
    void aNoMotionFlagThatStandsIsResetOnceASecondAndAShortAbsenceEndsTheRest() {
        FakeDriver driver = new FakeDriver("no.motion").start().show(0, 5000).show(NO_MOTION, 20_000);
        assertThat(driver.events).hasSize(1);
        assertThat(driver.resetMillis).hasSizeBetween(19, 22);

        assertThat(driver.latch(NO_MOTION).show(0, 140).latch(NO_MOTION).events).hasSize(1);
        assertThat(driver.show(0, 300).latch(NO_MOTION).events).hasSize(2);
    }

    @Test
    void aNoMotionFlagThatRepeatsIsOneRestUntilAnotherEngineSeesMotion() {
        FakeDriver driver = new FakeDriver("no.motion single.tap").start();
        for (int i = 0; i < 4; i++) {
            driver.show(0, 5100).latch(NO_MOTION);
        }
        assertThat(driver.types()).containsExactly("no.motion");

        driver.latch(SINGLE_TAP).show(0, 5100).latch(NO_MOTION);
        assertThat(driver.types()).containsExactly("no.motion", "single.tap", "no.motion");
    }

    @ParameterizedTest
    @CsvSource({"80, 1", "400, 2"})
    void aNoMotionFlagThatOutlastsATimedLatchIsKnownToStand(int upMillis, int rests) {
        FakeDriver driver = new FakeDriver("no.motion latch.ms=80").start().show(0, 5000);

        driver.show(NO_MOTION, upMillis).show(0, 5100).show(NO_MOTION, 80);

        assertThat(driver.events).hasSize(rests);
    }

    @Test
    void aResetForAnotherFlagMayDoubleTheTimeThatALongFallNeedsToComeBack() {
        String keys = "low.g low.g.duration.ms=500 low.g.rearm.ms=0 step";
        FakeDriver undisturbed = new FakeDriver(keys).start().show(0, 2000).latch(LOW_G);
        assertThat(undisturbed.show(0, 800).latch(LOW_G).types()).containsExactly("low.g", "low.g");

        FakeDriver disturbed = new FakeDriver(keys).start().show(0, 2000).latch(LOW_G);
        disturbed.show(0, 200).latch(STEP).show(0, 490).latch(LOW_G);
        assertThat(disturbed.types()).containsExactly("low.g", "step");
    }

    @Test
    void aStepIsResetWithinATenthOfASecondThoughADoubleTapMayBeUnderWay() {
        FakeDriver driver =
                new FakeDriver("step double.tap").start().show(0, 100).latch(STEP);

        assertThat(driver.resetMillis.get(0)).isBetween(105L + 100, 105L + 110);
    }

    @Test
    void aLatchedFlatFlagIsHeldForAsLongAsTheEngineMayBeTiming() {
        FakeDriver driver =
                new FakeDriver("flat flat.hold.ms=2560 no.motion").start().show(0, 3000);

        driver.latch(FLAT_FLAG);

        // The hold time on a clock that is 4 % slow, and four samples. No-motion is too slow to wait for.
        assertThat(driver.resetMillis.get(0) - 3005).isBetween(2560L, 2720L);
    }

    @Test
    void aTurnWhileOrientationWasOffIsReportedUnlessTheDeviceLiesFlat() {
        FakeDriver driver = new FakeDriver("orientation").start().show(0x1000_0000, 1000);
        assertThat(driver.start().show(0, 1000).events).isEmpty();

        driver.start().show(0x2000_0000, 1000);

        assertThat(driver.types()).containsExactly("orientation");
        assertThat(driver.events.get(0).millis()).isBetween(2100L, 2200L);
    }

    @Test
    void aMotionGoesOnThoughItsFlagNeedsItsFourSamplesToComeBack() {
        FakeDriver driver = new FakeDriver("any.motion any.motion.duration.ms=320 any.motion.rearm.ms=0");
        driver.rateHz = 12.5;
        driver.start().show(0, 2000).latch(ANY_MOTION);

        // Four samples to start, and four above the threshold.
        assertThat(driver.show(0, 630).latch(ANY_MOTION).events).hasSize(1);
        assertThat(driver.show(0, 700).latch(ANY_MOTION).events).hasSize(2);
    }
}
