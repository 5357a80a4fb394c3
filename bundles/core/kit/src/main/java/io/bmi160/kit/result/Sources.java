package io.bmi160.kit.result;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumSource;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The sensors, and what the installed parts offer, as they come and go. Thread-safe. */
public final class Sources {
    public final List<Bmi160> sensors = new CopyOnWriteArrayList<>();
    public final List<ReadingSource> readings = new CopyOnWriteArrayList<>();
    public final List<EventSource> events = new CopyOnWriteArrayList<>();
    public final List<SpectrumSource> spectra = new CopyOnWriteArrayList<>();
    public final List<FileSource> files = new CopyOnWriteArrayList<>();

    /** Returns the sensors' names. */
    public SortedSet<String> sensorNames() {
        return sensors.stream().map(Bmi160::sensor).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns each sensor's name, and why it measures nothing if that is so. */
    public Map<String, Optional<String>> whyDown() {
        Map<String, Optional<String>> reasons = new TreeMap<>();
        sensors.forEach(
                sensor -> reasons.put(sensor.sensor(), KnownSensors.whyDown(sensor.sensor(), Optional.of(sensor))));
        return reasons;
    }

    /** Returns all of one sensor's readings, in the order of their names. */
    public List<Reading> read(String sensor) {
        Map<String, Reading> byName = new TreeMap<>();
        for (ReadingSource source : readings) {
            read(source, sensor)
                    .forEach(reading -> byName.putIfAbsent(reading.spec().name(), reading));
        }
        return new ArrayList<>(byName.values());
    }

    /** Returns one part's readings. Anyone can register a source, so one that throws has its readings missing, and no more. */
    public static List<Reading> read(ReadingSource source, String sensor) {
        try {
            List<Reading> readings = source.read(sensor);
            readings.forEach(Objects::requireNonNull);
            return readings;
        } catch (RuntimeException | LinkageError failure) {
            return missing(source, failure);
        }
    }

    /** Returns whether a reading is missing because its part threw. */
    public static boolean hasFailed(ReadingSource source, Reading reading) {
        return reading.problem()
                .filter(problem -> problem.startsWith(failurePrefix(source)))
                .isPresent();
    }

    /** Returns the part that has a reading. */
    public Optional<ReadingSource> ofReading(String name) {
        return ofReading(name::equals);
    }

    /** Returns the first part that has a reading with such a name. */
    public Optional<ReadingSource> ofReading(Predicate<String> name) {
        return readings.stream()
                .filter(source -> specs(source).stream().map(ReadingSpec::name).anyMatch(name))
                .findFirst();
    }

    /** Returns the readings that a part can have; none if it throws. */
    public static List<ReadingSpec> specs(ReadingSource source) {
        try {
            List<ReadingSpec> specs = source.specs();
            specs.forEach(Objects::requireNonNull);
            return specs;
        } catch (RuntimeException | LinkageError cannotNameThem) {
            return Collections.emptyList();
        }
    }

    /** Returns a part's factory PID, or a stand-in if it throws. */
    public static String pid(ReadingSource source) {
        try {
            return Objects.requireNonNull(source.factoryPid());
        } catch (RuntimeException | LinkageError cannotNameItself) {
            return "A part";
        }
    }

    /** Returns the part that sends a type of event. */
    public Optional<EventSource> ofEvent(String type) {
        return events.stream()
                .filter(source -> source.eventTypes().contains(type))
                .findFirst();
    }

    private static String failurePrefix(ReadingSource source) {
        return pid(source) + " failed: ";
    }

    private static List<Reading> missing(ReadingSource source, Throwable failure) {
        String problem = failurePrefix(source) + failure;
        return specs(source).stream()
                .map(spec -> Reading.missing(spec, Instant.now(), problem))
                .collect(Collectors.toList());
    }
}
