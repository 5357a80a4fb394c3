package io.bmi160.driver.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.driver.calibration.Calibration;
import io.bmi160.driver.calibration.OffsetCounts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PlanTest {
    private int threshold = 0x14;
    private final Plans.Feature motion =
            new Plans.Feature("motion", demands -> demands.register(0x60, 0xFF, threshold));

    @Test
    void theSameInputsGiveAnEqualPlanHoweverTheyAreWritten() {
        Plan plan = Plans.of(Map.of(), motion);

        assertThat(Plans.of(Map.of("accel.rate.hz", "100.0", "mount", "+X, +Y, +Z"), motion))
                .isEqualTo(plan)
                .hasSameHashCodeAs(plan);
    }

    @Test
    void eachInputThatReachesTheChipOrTheSamplesMakesAnotherPlan() {
        Plan plan = Plans.of(Map.of(), motion);

        assertThat(Plans.of(Map.of("accel.range.g", 4), motion)).isNotEqualTo(plan);
        assertThat(Plans.of(Map.of())).isNotEqualTo(plan);
        assertThat(Plans.of(Map.of(), levelled(), motion)).isNotEqualTo(plan);
        assertThat(plan.without(StreamType.GYRO)).isNotEqualTo(plan);
        threshold++;
        assertThat(Plans.of(Map.of(), motion)).isNotEqualTo(plan);
    }

    @Test
    void aFeatureThatContradictsAnOlderOneIsRefusedAndChangesNothing() {
        Plans.Feature rival = new Plans.Feature("rival", demands -> demands.register(0x60, 0xFF, 0x20));

        Plan plan = Plans.of(Map.of(), motion, rival);

        assertThat(plan.refused.get(rival)).contains("0x60", "motion");
        assertThat(plan).isEqualTo(Plans.of(Map.of(), motion));
    }

    @Test
    void theCalibrationIdFollowsTheAxesAndNotTheRates() {
        long id = Plans.of(Map.of()).calibrationId;
        OffsetCounts offsets = new OffsetCounts(0, 0, 0, 0, 0, 1);

        assertThat(Plans.of(Map.of("accel.rate.hz", 400)).calibrationId).isEqualTo(id);
        assertThat(List.of(
                        id,
                        Plans.of(Map.of("mount", "x,-y,-z")).calibrationId,
                        Plans.of(Map.of(), levelled()).calibrationId,
                        Plans.of(Map.of(), new Calibration(Optional.of(offsets), offsets, Optional.empty()))
                                .calibrationId))
                .doesNotHaveDuplicates();
    }

    private static Calibration levelled() {
        return new Calibration(Optional.empty(), OffsetCounts.ZERO, Optional.of(new Vector3(100, 0, 995)));
    }
}
