package io.bmi160.attitude.internal;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.attitude.Attitude;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report as readings. */
final class AttitudeReadings {
    private static final ReadingSpec CONDITION = ReadingSpec.text(
                    Field.READING_PREFIX + "condition", "The tilt alarm: OK, ALARM or UNKNOWN")
            .asHeadline("Tilt alarm");
    private static final ReadingSpec REASON =
            ReadingSpec.text(Field.READING_PREFIX + "reason", "Why the condition is what it is");

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(
            Stream.concat(Stream.of(CONDITION, REASON), Field.ALL.stream().map(field -> field.spec))
                    .collect(Collectors.toList()));

    private AttitudeReadings() {}

    static List<Reading> of(Report report) {
        Instant time = report.attitude.map(Attitude::wallTime).orElseGet(Instant::now);
        List<Reading> readings = new ArrayList<>();
        readings.add(Reading.of(CONDITION, time, report.condition.name()));
        readings.add(Reading.of(REASON, time, report.reason));
        for (Field field : Field.ALL) {
            Reading reading = report.attitude
                    .flatMap(attitude -> field.value.apply(attitude).map(value -> Reading.of(field.spec, time, value)))
                    .orElseGet(() -> Reading.missing(field.spec, time, report.problem.orElse(field.whyAbsent)));
            readings.add(field.spec.headline().isPresent() ? reading.withLimits(Double.NaN, report.limitDeg) : reading);
        }
        return readings;
    }
}
