package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PacingTest {
    private static final long SECOND = 1_000_000_000;

    private final SensorWatch watch = new SensorWatch();

    @Test
    void pausesDoubleUpToAMinuteAndOnlyASteadyConnectionResetsThem() {
        Backoff backoff = new Backoff(() -> 1);
        assertThat(LongStream.range(0, 8).map(i -> backoff.nextPauseNanos(0) / SECOND))
                .containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L);
        assertThat(backoff.nextPauseNanos(59 * SECOND)).isEqualTo(60 * SECOND);
        assertThat(backoff.nextPauseNanos(60 * SECOND)).isEqualTo(SECOND);
        assertThat(new Backoff(() -> 0).nextPauseNanos(0)).isEqualTo(SECOND / 2);
    }

    @Test
    void roundsKeepTheirPaceAndThoseOfAnOutageLeaveAGap() {
        ReadingsSchedule rounds = new ReadingsSchedule();
        assertThat(rounds.begin(100, 10)).isEqualTo(1);
        assertThat(rounds.begin(113, 10)).isEqualTo(2);
        assertThat(rounds.remainingNanos(113, 10)).isEqualTo(7);
        assertThat(rounds.begin(165, 10)).isEqualTo(7);
        assertThat(rounds.begin(166, 10)).as("at a reconnection").isEqualTo(8);
    }

    private List<OutgoingEvent> check(int second, String problem) {
        return watch.check(
                Map.of("imu0", Optional.ofNullable(problem)), second * SECOND, Instant.ofEpochSecond(second));
    }

    @Test
    void anOutageOfFiveSecondsIsToldOnceWithItsStartAndItsEnd() {
        assertThat(check(0, "Starting.")).isEmpty();
        assertThat(check(4, null)).isEmpty();
        assertThat(check(10, "No answer.")).isEmpty();
        OutgoingEvent down = check(15, "No answer.").get(0);
        assertThat(down.time).isEqualTo(Instant.ofEpochSecond(10));
        assertThat(down.details).isEqualTo(Map.of("running", false, "problem", "No answer."));
        assertThat(check(99, "No answer.")).isEmpty();
        assertThat(check(100, null).get(0).details).isEqualTo(Map.of("running", true));
        assertThat(check(101, null)).isEmpty();
    }
}
