package io.bmi160.attitude.filter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The filter starts in the middle of random turns, swings and accelerations. */
class JourneyTest {
    private static final int JOURNEYS =
            Integer.getInteger("attitude.journeys", Boolean.getBoolean("thorough") ? 60 : 12);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void after30SecondsAResultIsMarkedOrWithin5DegreesAndFewAreMarked(boolean hasField) {
        long results = 0;
        long marked = 0;
        double worstDeg = 0;
        for (int seed = 0; seed < JOURNEYS; seed++) {
            Journey journey = new Journey(seed);
            journey.hasField = hasField;
            while (journey.seconds() < 30) {
                journey.advance();
            }
            for (; journey.seconds() < 90; results++) {
                Score error = journey.advance();
                if (journey.isMarked()) {
                    marked++;
                } else {
                    worstDeg = Math.max(worstDeg, hasField ? error.total() : error.inclination());
                }
            }
            assertThat(worstDeg).as("the worst unmarked error of seed %d", seed).isLessThan(5);
        }
        System.out.printf("Field %b: worst %.2f degrees, %d of %d marked%n", hasField, worstDeg, marked, results);
        assertThat(marked).isLessThan(results / 20);
    }
}
