package io.bmi160.shock.internal;

import static io.bmi160.simulator.Motion.GRAVITY_MPS2;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteBudgetTest {
    private static final long DAILY_BYTES = 2400;
    private static final long HOUR_NANOS = 3_600_000_000_000L;

    @TempDir
    Path state;

    private WriteBudget started() {
        return new WriteBudget(new StateDirectory(state));
    }

    private static void assertLeft(WriteBudget budget, double severityG, long bytes) {
        assertThat(budget.allows(bytes - 1, severityG * GRAVITY_MPS2, DAILY_BYTES))
                .isTrue();
        assertThat(budget.allows(bytes + 1, severityG * GRAVITY_MPS2, DAILY_BYTES))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0, 1600", "2, 1600", "4, 1760", "16, 2080", "64, 2400", "500, 2400"})
    void eachDoublingOfTheSeverityOpensAFifthOfTheReserve(double severityG, long bytes) {
        WriteBudget budget = started();
        budget.spend(100);

        assertLeft(budget, severityG, bytes - 100);
    }

    @Test
    void onlySampleTimeGivesBytesBackAndARestartKeepsThem() {
        WriteBudget budget = started();
        budget.advance(50 * HOUR_NANOS, DAILY_BYTES);
        budget.spend(2400);
        budget.save();
        budget.advance(50 * HOUR_NANOS + HOUR_NANOS / 2, DAILY_BYTES);
        assertThat(budget.isSaveDue(DAILY_BYTES)).isFalse();
        budget.advance(53 * HOUR_NANOS, DAILY_BYTES);
        assertThat(budget.isSaveDue(DAILY_BYTES)).isTrue();
        budget.save();

        WriteBudget next = started();
        next.advance(900 * HOUR_NANOS, DAILY_BYTES);
        next.advance(-5 * HOUR_NANOS, DAILY_BYTES);
        assertLeft(next, 64, 300);
        next.advance(-4 * HOUR_NANOS, DAILY_BYTES);
        assertLeft(next, 64, 400);
    }

    @Test
    void aLoweredLimitIsBackWithinADay() {
        WriteBudget budget = started();
        budget.spend(100 * DAILY_BYTES);
        budget.advance(0, DAILY_BYTES);
        budget.advance(24 * HOUR_NANOS, DAILY_BYTES);

        assertLeft(budget, 64, DAILY_BYTES);
    }
}
