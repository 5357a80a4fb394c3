package io.bmi160.history;

import static io.bmi160.history.Stored.LEVEL;
import static io.bmi160.history.Stored.at;
import static io.bmi160.history.Stored.episodes;
import static io.bmi160.history.Stored.problem;
import static io.bmi160.history.Stored.trend;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.TrendPoint;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example was written by version 1 of the format. Never replace it. */
class StoredFormatTest {
    @Test
    void version1OpensAndGoesOn(@TempDir Path state) throws Exception {
        try (InputStream example = new GZIPInputStream(getClass().getResourceAsStream("/stored/version-1.db.gz"))) {
            Files.copy(example, Files.createDirectory(state.resolve("history")).resolve("imu0.db"));
        }

        try (HistoryFixture history = new HistoryFixture(state, at(1000))) {
            history.reading(LEVEL, time -> 7).run(Duration.ofSeconds(10));

            assertThat(problem(history)).isEmpty();
            assertThat(trend(history, LEVEL))
                    .extracting(TrendPoint::end, TrendPoint::mean, TrendPoint::alarmLimit)
                    .containsExactly(
                            tuple(at(10), 2.5, OptionalDouble.of(8)),
                            tuple(at(20), 2.5, OptionalDouble.of(8)),
                            tuple(at(1010), 7.0, OptionalDouble.empty()));
            assertThat(episodes(history))
                    .extracting(Episode::kind, Episode::start)
                    .containsExactly(tuple(Episode.Kind.ALARM, at(10)), tuple(Episode.Kind.GATEWAY_OUTAGE, at(20)));
        }
    }
}
