package io.bmi160.shock.internal;

import static io.bmi160.api.reading.ReadingSpec.counter;
import static io.bmi160.api.reading.ReadingSpec.flag;
import static io.bmi160.api.reading.ReadingSpec.measurement;
import static io.bmi160.api.reading.ReadingSpec.text;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A recorder's readings. Those of the last capture carry its time. */
final class ShockReadings {
    private static final String LAST = "shock.last.";
    private static final ReadingSpec ARMED = flag("shock.armed", "Whether a shock would be noticed now");
    private static final ReadingSpec PROBLEM = text("shock.problem", "Why one might be missed or not be stored");
    private static final ReadingSpec CAPTURES = counter("shock.captures", "Captures since the start");
    private static final ReadingSpec UNSTORED = counter("shock.unstored", "Those that could not be stored");
    private static final ReadingSpec DROPPED = counter("shock.dropped", "Captures whose figures are gone too");
    private static final ReadingSpec FILE = text(LAST + "file", "The last capture's recording");

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(Arrays.asList(
            ARMED,
            PROBLEM,
            CAPTURES,
            UNSTORED,
            DROPPED,
            measurement(LAST + "peak.mps2", "m/s²", "The last capture's peak, gravity included"),
            measurement(LAST + "duration.s", "s", "The duration of its pulse"),
            measurement(LAST + "delta.v.mps", "m/s", "Its change of velocity"),
            flag(LAST + "doubtful", "Whether clipping, a gap or too few samples spoil its figures"),
            flag(LAST + "clipped", "Whether its peak and change of velocity are lower bounds"),
            FILE));

    private ShockReadings() {}

    static List<Reading> of(Recorder recorder) {
        Instant now = Instant.now();
        Outcomes.Tally tally = recorder.outcomes.tally();
        List<Reading> readings = new ArrayList<>();
        readings.add(Reading.of(ARMED, now, !recorder.whyIdle().isPresent()));
        readings.add(Reading.of(PROBLEM, now, recorder.problem().orElse("")));
        readings.add(Reading.of(CAPTURES, now, tally.captures));
        readings.add(Reading.of(UNSTORED, now, tally.unstored));
        readings.add(Reading.of(DROPPED, now, recorder.writer.dropped()));
        Optional<Summary> last = tally.latest();
        for (ReadingSpec spec : SPECS.subList(readings.size(), SPECS.size())) {
            readings.add(
                    last.isPresent()
                            ? of(spec, last.get())
                            : Reading.missing(spec, now, "There is no capture yet. shock --trigger makes one."));
        }
        return readings;
    }

    private static Reading of(ReadingSpec spec, Summary last) {
        Map<String, Object> values = last.figures();
        last.file().ifPresent(file -> values.put("file", file.toString()));
        Object value = values.get(spec.name().substring(LAST.length()));
        String whyNone = spec.equals(FILE) ? last.problem().orElse("") : "The last capture holds no pulse.";
        return value == null
                ? Reading.missing(spec, last.wallTime(), whyNone)
                : Reading.of(spec, last.wallTime(), value);
    }
}
