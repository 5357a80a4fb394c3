package io.bmi160.attitude.filter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("thorough")
class TrialsTest {
    private static final double VQF_TOTAL_DEG = 2.63;
    private static final double VQF_INCLINATION_DEG = 0.72;

    @Test
    void meanErrorsAreBelowThoseOfVqf() {
        double total = 0;
        double inclination = 0;
        double inclinationWithoutField = 0;
        for (String name : Trial.NAMES) {
            Trial trial = Trial.read(name);
            Score score = trial.fedDirectly(true);
            double withoutField = trial.fedDirectly(false).inclination();
            System.out.printf("%s: %s, and %.2f without the field%n", name, score, withoutField);
            total += score.total() / Trial.NAMES.size();
            inclination += score.inclination() / Trial.NAMES.size();
            inclinationWithoutField += withoutField / Trial.NAMES.size();
        }
        assertThat(total).isLessThan(VQF_TOTAL_DEG);
        assertThat(inclination).isLessThan(VQF_INCLINATION_DEG);
        assertThat(inclinationWithoutField).isLessThan(VQF_INCLINATION_DEG);
    }
}
