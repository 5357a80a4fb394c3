package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Flags by script, for what a real chip may do and the simulator does not. */
class FlagsTest {
    private static final int STEP = 0x01;
    private static final int SINGLE_TAP = 0x20;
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
}
