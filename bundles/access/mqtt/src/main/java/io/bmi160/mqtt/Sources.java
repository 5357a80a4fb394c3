package io.bmi160.mqtt;

import io.bmi160.api.Bmi160;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.support.result.KnownSensors;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;

/** The sensors and the parts that offer readings, as they come and go. Thread-safe. */
final class Sources {
    final List<Bmi160> sensors = new CopyOnWriteArrayList<>();
    final List<ReadingSource> readings = new CopyOnWriteArrayList<>();

    SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>();
        sensors.forEach(sensor -> names.add(sensor.sensor()));
        return names;
    }

    /** Returns each sensor's name, and why it measures nothing if that is so. */
    Map<String, Optional<String>> whyDown() {
        Map<String, Optional<String>> reasons = new TreeMap<>();
        sensors.forEach(
                sensor -> reasons.put(sensor.sensor(), KnownSensors.whyDown(sensor.sensor(), Optional.of(sensor))));
        return reasons;
    }

    /** Anyone can register a source, and one that throws must not silence the others. */
    List<Reading> read(String sensor) {
        List<Reading> all = new ArrayList<>();
        for (ReadingSource source : readings) {
            try {
                all.addAll(source.read(sensor));
            } catch (RuntimeException failure) {
                String problem = source.factoryPid() + " failed: " + failure;
                source.specs().forEach(spec -> all.add(Reading.missing(spec, Instant.now(), problem)));
            }
        }
        return all;
    }
}
