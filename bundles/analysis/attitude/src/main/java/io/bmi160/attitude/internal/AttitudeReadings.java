package io.bmi160.attitude.internal;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.TiltCondition;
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
            .asHeadline("Tilt");
    private static final ReadingSpec REASON =
            ReadingSpec.text(Field.READING_PREFIX + "reason", "Why the condition is what it is");

    private static final ReadingSpec STANDING = ReadingSpec.text(
            Field.READING_PREFIX + "standing", "ALARM while one stands, UNKNOWN while it is turned off, else OK");
    private static final ReadingSpec LIMIT = ReadingSpec.measurement(
            Field.READING_PREFIX + "alarm.tilt.deg", "°", "The tilt that raises the alarm; missing while that is off");

    private static final ReadingSpec STORAGE = ReadingSpec.text(
            Field.READING_PREFIX + "storage.problem", "What is wrong with the stored alarm; else empty");

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(Stream.concat(
                    Stream.of(CONDITION, REASON, STANDING, LIMIT, STORAGE),
                    Field.ALL.stream().map(field -> field.spec))
            .collect(Collectors.toList()));

    private AttitudeReadings() {}

    static List<Reading> of(Report report, String storageProblem) {
        Instant time = report.attitude.map(Attitude::wallTime).orElseGet(Instant::now);
        List<Reading> readings = new ArrayList<>();
        readings.add(Reading.of(CONDITION, time, report.condition.name()));
        readings.add(Reading.of(REASON, time, report.reason));
        boolean isOff = Double.isNaN(report.limitDeg);
        readings.add(Reading.of(
                STANDING, time, isOff || report.condition == TiltCondition.ALARM ? report.condition.name() : "OK"));
        readings.add(isOff ? Reading.missing(LIMIT, time, report.reason) : Reading.of(LIMIT, time, report.limitDeg));
        readings.add(Reading.of(STORAGE, time, storageProblem));
        for (Field field : Field.ALL) {
            Reading reading = report.attitude
                    .flatMap(attitude -> field.value.apply(attitude).map(value -> Reading.of(field.spec, time, value)))
                    .orElseGet(() -> Reading.missing(field.spec, time, report.problem.orElse(field.whyAbsent)));
            readings.add(field.spec.headline().isPresent() ? reading.withLimits(Double.NaN, report.limitDeg) : reading);
        }
        return readings;
    }
}
