package io.bmi160.alarms;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sensor's alarms as readings. */
final class AlarmReadings {
    private static final String PREFIX = "alarms.";

    /** A reading's name is fixed, so only these have flags. Another part's alarm shows in all the other readings. */
    static final List<String> FLAGGED =
            Arrays.asList("vibration", "attitude", "shock", Alarm.SENSOR, Alarm.CONFIGURATION);

    private static final ReadingSpec PROBLEM =
            ReadingSpec.text(PREFIX + "problem", "What is wrong with storing alarms or evidence; else empty");
    private static final Map<ReadingSpec, Function<List<Alarm>, Object>> VALUES = values();

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(
            Stream.concat(VALUES.keySet().stream(), Stream.of(PROBLEM)).collect(Collectors.toList()));

    private AlarmReadings() {}

    static List<Reading> of(List<Alarm> alarms, List<String> problems) {
        Instant now = Instant.now();
        List<Reading> readings = new ArrayList<>();
        VALUES.forEach((spec, value) -> readings.add(Reading.of(spec, now, value.apply(alarms))));
        readings.add(Reading.of(PROBLEM, now, String.join(" ", problems)));
        return readings;
    }

    private static Map<ReadingSpec, Function<List<Alarm>, Object>> values() {
        Predicate<Alarm> unacknowledged = alarm -> !alarm.isAcknowledged();
        Map<ReadingSpec, Function<List<Alarm>, Object>> values = new LinkedHashMap<>();
        values.put(ReadingSpec.measurement(PREFIX + "active", "", "How many alarms are active"), alarms ->
                (double) alarms.stream().filter(Alarm::isActive).count());
        values.put(
                ReadingSpec.measurement(PREFIX + "unacknowledged", "", "How many wait for an acknowledgement"),
                alarms -> (double) alarms.stream().filter(unacknowledged).count());
        values.put(
                ReadingSpec.text(PREFIX + "level", "The worst active one: OK, WARNING or ALARM"),
                alarms -> alarms.stream()
                        .filter(Alarm::isActive)
                        .map(Alarm::level)
                        .max(Comparator.naturalOrder())
                        .map(Alarm.Level::name)
                        .orElse("OK"));
        values.put(
                ReadingSpec.text(PREFIX + "names", "The listed alarms' names, with commas between them"),
                alarms -> alarms.stream().map(Alarm::name).distinct().collect(Collectors.joining(",")));
        values.put(
                ReadingSpec.text(PREFIX + "list", "The listed alarms, as a JSON array"),
                alarms -> Json.of(alarms.stream().map(Alarm::toMap).collect(Collectors.toList())));
        for (String name : FLAGGED) {
            Predicate<Alarm> isNamed = alarm -> alarm.name().equals(name);
            values.put(
                    ReadingSpec.flag(PREFIX + name + ".active", "Whether the " + name + " alarm is active"),
                    alarms -> alarms.stream().anyMatch(isNamed.and(Alarm::isActive)));
            values.put(
                    ReadingSpec.flag(PREFIX + name + ".unacknowledged", "Whether it waits for an acknowledgement"),
                    alarms -> alarms.stream().anyMatch(isNamed.and(unacknowledged)));
        }
        return values;
    }
}
