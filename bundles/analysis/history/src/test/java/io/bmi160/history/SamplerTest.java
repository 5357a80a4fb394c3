package io.bmi160.history;

import static io.bmi160.history.Stored.SENSOR;
import static io.bmi160.history.Stored.START;
import static io.bmi160.history.Stored.at;
import static io.bmi160.history.Stored.trend;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.history.TrendPoint;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.history.collect.Sampler;
import io.bmi160.history.collect.Selection;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the readings of a part, and the samples of a stream, get into the trend. */
class SamplerTest {
    private static final ReadingSpec WINDOW =
            ReadingSpec.measurement("part.level", "", "").asHeadline("Level");
    private static final ReadingSpec LAST =
            ReadingSpec.measurement("part.last.peak", "", "").asHeadline("Peak");
    private static final ReadingSpec FLAG = ReadingSpec.flag("part.on", "");
    private static final ReadingSpec TEXT = ReadingSpec.text("part.state", "").asHeadline("State");

    @TempDir
    Path state;

    private final FakePart part = new FakePart();
    private HistoryFixture history;
    private Sampler sampler;

    private static final class FakePart implements ReadingSource, EventSource {
        List<Reading> readings = List.of();

        @Override
        public String factoryPid() {
            return "io.bmi160.part";
        }

        @Override
        public List<ReadingSpec> specs() {
            return List.of(WINDOW, LAST, FLAG, TEXT, ReadingSpec.measurement("accel.z.mps2", "", ""));
        }

        @Override
        public List<Reading> read(String sensor) {
            return readings;
        }

        @Override
        public List<String> eventTypes() {
            return List.of("part.capture");
        }

        @Override
        public Optional<String> whySilent(String sensor, String type) {
            return Optional.empty();
        }
    }

    @BeforeEach
    void start() {
        history = new HistoryFixture(state, START, "interval.s=2");
        sampler = new Sampler(SENSOR, history.collector);
        sampler.choose(List.of(part), Selection.DEFAULT);
    }

    @AfterEach
    void stop() {
        history.close();
    }

    @Test
    void eachResultCountsOnceHoweverLongOrBrieflyItIsHeld() throws Exception {
        pollFor(1);
        announce(0.2, 1);
        announce(0.4, 100);
        announce(0.6, 1);
        pollFor(20);

        assertThat(trend(history, WINDOW.name()))
                .extracting(TrendPoint::end, TrendPoint::min, TrendPoint::mean, TrendPoint::max)
                .containsExactly(tuple(at(2), 1.0, 34.0, 100.0));
    }

    @Test
    void aResultFromBeforeTheStartDoesNotCount() throws Exception {
        announce(-60, 5);
        pollFor(10);

        assertThat(trend(history, WINDOW.name())).isEmpty();
    }

    @Test
    void aLongWindowFillsTheIntervalsThatItCoversButNotAHole() throws Exception {
        pollFor(5);
        announce(5, 1);
        pollFor(6);
        announce(11, 2);
        part.readings = List.of(Reading.missing(WINDOW, at(12), "The window has a gap."));
        pollFor(6);
        announce(17, 3);

        assertThat(trend(history, WINDOW.name()))
                .extracting(TrendPoint::end, TrendPoint::max)
                .containsExactly(
                        tuple(at(6), 1.0),
                        tuple(at(8), 2.0),
                        tuple(at(10), 2.0),
                        tuple(at(12), 2.0),
                        tuple(at(18), 3.0));
    }

    @Test
    void aFlagCountsForAsLongAsItStands() throws Exception {
        sampler.choose(List.of(part), new Selection("part.o*"));
        part.readings = List.of(Reading.of(FLAG, START, true));
        pollFor(3);
        part.readings = List.of(Reading.of(FLAG, START, false));
        pollFor(3);

        assertThat(trend(history, FLAG.name())).extracting(TrendPoint::mean).containsExactly(1.0, 0.5, 0.0);
        assertThat(sampler.readings()).containsExactly("part.on", "running");
    }

    @Test
    void aWordThatChoosesNothingIsReported() {
        sampler.choose(List.of(part), new Selection("headlines, part.state, part.levl"));

        assertThat(sampler.problem().orElseThrow()).contains("readings", "part.state, part.levl");
    }

    @Test
    void aPeakOfOneSampleAndEachOfTwoEventsAreSeen() throws Exception {
        sampler.choose(List.of(part), new Selection("headlines, accel.z.mps2"));
        SimulatedChip chip = SimulatedChip.builder()
                .motion((seconds, mps2) -> mps2[2] = Math.abs(seconds - 1.5) < 0.01 ? 15 : 5)
                .build();
        double[] greatest = {0};
        try (SimulatedSensor imu = new SimulatedSensor(chip)) {
            imu.listen(sampler::onSamples).listenForEvents(sampler::onEvent).listen(batch -> {
                for (int i = 0; i < batch.accel().size(); i++) {
                    greatest[0] = Math.max(greatest[0], batch.accel().z(i));
                }
            });
            imu.run(ofSeconds(3));
            EventPublisher publisher = imu.publisher((type, values) -> {});
            publisher.publish("part.capture", 1, 0, Map.of("peak", 80.0));
            publisher.publish("part.capture", 2, 0, Map.of("peak", 20.0));
            imu.run(ofMillis(100));
        }
        history.run(ofSeconds(4));

        List<TrendPoint> points = trend(history, "accel.z.mps2");
        assertThat(points.get(0).max()).isEqualTo(greatest[0]).isGreaterThan(10);
        assertThat(points.get(1).max()).isCloseTo(5, within(0.5));
        assertThat(trend(history, LAST.name()))
                .extracting(TrendPoint::min, TrendPoint::max)
                .containsExactly(tuple(20.0, 80.0));
    }

    private void announce(double seconds, double value) {
        part.readings = List.of(Reading.of(WINDOW, at(seconds), value));
        sampler.onResults(part);
    }

    private void pollFor(int seconds) {
        for (int i = 0; i < 2 * seconds; i++) {
            sampler.pollIfDue(history.collector.advance());
            history.run(ofMillis(500));
        }
    }
}
