package io.bmi160.mqtt;

import io.bmi160.api.Bmi160;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.support.result.AllReadings;
import io.bmi160.support.result.KnownSensors;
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

    List<Reading> read(String sensor) {
        return AllReadings.of(sensor, readings);
    }
}
