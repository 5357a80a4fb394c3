package io.bmi160.driver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Begins with offsets from 0 to 6 and slopes from -3 to 3: a square, whose cuts have known corners and centres. */
class LineRegionTest {
    private final LineRegion region = new LineRegion(16);

    @BeforeEach
    void beginWithTheSquare() {
        region.reset(0, 6, 3);
    }

    @Test
    void aPointThatEveryLinePassesChangesNothing() {
        assertThat(keepBelow(1, 9)).isTrue();
        assertThat(keepAbove(1, -3)).isTrue();

        assertCentre(3, 0);
        assertThat(region.extremeAt(2, 1)).isEqualTo(6 + 2 * 3);
        assertThat(region.extremeAt(2, -1)).isEqualTo(0 - 2 * 3);
    }

    @Test
    void theCentreIsThatOfTheAreaAndNotThatOfTheCorners() {
        assertThat(keepBelow(1, 6)).isTrue();

        // The square of 36 around (3, 0), less the triangle of 4.5 around (5, 2).
        assertCentre((36 * 3 - 4.5 * 5) / 31.5, -4.5 * 2 / 31.5);
        assertThat(region.extremeAt(2, 1)).isEqualTo(3 + 2 * 3);
    }

    @Test
    void bothPointsCut() {
        assertThat(region.keepBetween(0, 1, 0, 2)).isTrue();

        assertCentre(1.5, 0);
        assertThat(region.widthAt(2)).isEqualTo(1 + 2 * 6);
    }

    @Test
    void aPointThatNoLinePassesLeavesTheNearest() {
        assertThat(keepAbove(1, 10)).isFalse();
        assertCentre(6, 3);

        region.reset(0, 6, 3);
        assertThat(keepBelow(-1, -4)).isFalse();
        assertCentre(0, 3);
    }

    /** The point (x, 3 + x²) cuts off one more corner along the parabola offset = 3 - slope² / 4. */
    @Test
    void itSaysThatItIsCrowdedBeforeItLosesACorner() {
        int points = 0;
        for (; !region.isCrowded(); points++) {
            assertThat(points).isLessThan(16);
            double x = (points + 1) / 20.0;
            keepBelow(x, 3 + x * x);
        }

        assertThat(points).isGreaterThan(8);
        assertThat(region.extremeAt(-1, -1)).isEqualTo(0 - 3);
        assertThat(region.extremeAt(1, -1)).isEqualTo(0 - 3);
        for (int i = 1; i <= points; i++) {
            double x = i / 20.0;
            assertThat(region.extremeAt(x, 1)).isCloseTo(3 + x * x, within(1e-9));
        }
    }

    private boolean keepBelow(double x, double y) {
        return region.keepBetween(0, -100, x, y);
    }

    private boolean keepAbove(double x, double y) {
        return region.keepBetween(x, y, 0, 100);
    }

    private void assertCentre(double offset, double slope) {
        region.findCentre();
        assertThat(region.centreOffset()).isCloseTo(offset, within(1e-9));
        assertThat(region.centreSlope()).isCloseTo(slope, within(1e-9));
    }
}
