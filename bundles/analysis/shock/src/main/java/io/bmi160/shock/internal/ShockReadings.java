package io.bmi160.shock.internal;

import static io.bmi160.api.reading.ReadingSpec.counter;
import static io.bmi160.api.reading.ReadingSpec.flag;
import static io.bmi160.api.reading.ReadingSpec.measurement;
import static io.bmi160.api.reading.ReadingSpec.text;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.ResultValues;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A recorder's readings. Those of a capture carry its time. */
final class ShockReadings {
    private static final String LAST = "shock.last.";
    private static final ReadingSpec ARMED =
            flag("shock.armed", "Whether samples come, so that a shock would be noticed");
    private static final ReadingSpec PROBLEM =
            text("shock.problem", "Why a shock might be missed or not be stored; else empty");
    private static final ReadingSpec CAPTURES =
            counter("shock.captures", "Captures since the start").asHeadline("Shocks since the start");
    private static final ReadingSpec UNSTORED =
            counter("shock.unstored", "Captures since the start whose recording could not be stored");
    private static final ReadingSpec DROPPED =
            counter("shock.dropped", "Captures of which not even the figures are left");
    private static final ReadingSpec FILE = text(LAST + "file", "The last capture's recording");

    private static final ReadingSpec THRESHOLD = measurement(
            "shock.threshold.mps2", "m/s²", "The magnitude that triggers a capture; missing while that is off");
    private static final ReadingSpec WORST = measurement(
                    "shock.worst.peak.mps2",
                    "m/s²",
                    "The highest peak of all captures that are kept, also from before a restart")
            .asHeadline("Worst shock");
    private static final String NO_CAPTURE = "There is no capture yet. shock --trigger makes one.";

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(Arrays.asList(
            ARMED,
            PROBLEM,
            CAPTURES,
            UNSTORED,
            DROPPED,
            THRESHOLD,
            WORST,
            measurement(LAST + "peak.mps2", "m/s²", "The last capture's peak, gravity included")
                    .asHeadline("Last shock"),
            measurement(LAST + "duration.s", "s", "The duration of its pulse"),
            measurement(LAST + "delta.v.mps", "m/s", "Its change of velocity"),
            flag(LAST + "doubtful", "Whether clipping, a gap or too few samples spoil its figures"),
            flag(LAST + "clipped", "Whether its peak and change of velocity are lower bounds"),
            FILE));

    private ShockReadings() {}

    static List<Reading> of(Recorder recorder) {
        Instant now = Instant.now();
        List<Reading> readings = new ArrayList<>();
        readings.add(Reading.of(ARMED, now, !recorder.whyIdle().isPresent()));
        readings.add(Reading.of(PROBLEM, now, recorder.problem().orElse("")));
        readings.add(Reading.of(CAPTURES, now, recorder.reporter.captures.get()));
        readings.add(Reading.of(UNSTORED, now, recorder.unstored()));
        readings.add(Reading.of(DROPPED, now, recorder.writes.dropped()));
        readings.add(
                recorder.thresholdMps2() > 0
                        ? Reading.of(THRESHOLD, now, ResultValues.rounded(recorder.thresholdMps2(), 3))
                        : Reading.missing(THRESHOLD, now, "The threshold is off. Set threshold.g above 0."));
        readings.add(recorder.reporter
                .highest()
                .map(worst -> Reading.of(WORST, worst.wallTime(), worst.peakMps2()))
                .orElseGet(() -> Reading.missing(WORST, now, NO_CAPTURE)));
        Optional<Summary> last = recorder.reporter.latest();
        for (ReadingSpec spec : SPECS.subList(readings.size(), SPECS.size())) {
            readings.add(last.isPresent() ? of(spec, last.get()) : Reading.missing(spec, now, NO_CAPTURE));
        }
        return readings;
    }

    private static Reading of(ReadingSpec spec, Summary last) {
        Object value = last.details().get(spec.name().substring(LAST.length()));
        String whyNone = spec.equals(FILE) ? last.problem().orElse("") : "The last capture holds no pulse.";
        return value == null
                ? Reading.missing(spec, last.wallTime(), whyNone)
                : Reading.of(spec, last.wallTime(), value);
    }
}
