package io.bmi160.itests.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.itests.Effort;
import io.bmi160.simulator.SimulatedChip;
import java.util.Collections;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No false event from noise and bias, with the defaults. */
class RestTest {
    private static final String UNPAIRED = " step single.tap double.tap orientation flat low.g high.g";
    private static final double HOURS =
            Double.parseDouble(System.getProperty("rest.hours", Effort.isThorough() ? "0.25" : "0.02"));

    @ParameterizedTest
    @CsvSource({"any.motion no.motion, 1", "significant.motion slow.motion, 0"})
    void aLongRest(String paired, int rests) {
        try (Bench bench = new Bench(paired + UNPAIRED, SimulatedChip.builder())) {
            assertThat(bench.run(HOURS * 3600).seen()).isEqualTo(Collections.nCopies(rests, "no.motion"));
        }
    }

    @ParameterizedTest
    @CsvSource({"12.5, 2", "400, 16", "800, 4", "1600, 2", "1600, 16"})
    void aShortRestAtOtherRatesAndRanges(double rateHz, int rangeG) {
        try (Bench bench = new Bench("any.motion no.motion" + UNPAIRED, SimulatedChip.builder())) {
            bench.set("accel.rate.hz", rateHz).set("accel.range.g", rangeG);

            assertThat(bench.run(Effort.of(15, 60)).seen()).containsExactly("no.motion");
        }
    }
}
