package io.bmi160.driver.interrupt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PollScheduleTest {
    private static final long MS = 1_000_000;

    private final PollSchedule schedule = new PollSchedule(1000 * MS);

    @Test
    void pollsThatAreLateOrEarlyLeaveTheGridWhereItIs() {
        assertThat(schedule.regular(1003 * MS, 20 * MS)).isEqualTo(1020 * MS);
        assertThat(schedule.regular(1025 * MS, 20 * MS)).isEqualTo(1040 * MS);
        assertThat(schedule.regular(1031 * MS, 20 * MS)).isEqualTo(1040 * MS);
    }

    @Test
    void aMissedTurnOrAShorterIntervalBeginsANewGrid() {
        assertThat(schedule.regular(1047 * MS, 20 * MS)).isEqualTo(1067 * MS);
        assertThat(schedule.regular(1050 * MS, 5 * MS)).isEqualTo(1055 * MS);
    }

    @Test
    void secondLooksComeWithinASampleAt1600HzAndAtChangingPhases() {
        List<Long> waitsNanos = Stream.generate(() -> schedule.soon(1000 * MS) - 1000 * MS)
                .limit(8)
                .toList();

        assertThat(waitsNanos).doesNotHaveDuplicates().allMatch(nanos -> nanos > 0 && nanos < 625_000);
    }
}
