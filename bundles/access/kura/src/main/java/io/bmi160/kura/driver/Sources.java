package io.bmi160.kura.driver;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.ReadingSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** The parts that offer readings and events, as they come and go. */
final class Sources {
    /** Bounds what mistyped channels can add to the list. */
    private static final int MOST_REMEMBERED = 1024;

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9.]{0,219}");

    final List<ReadingSource> readings = new CopyOnWriteArrayList<>();
    final List<EventSource> events = new CopyOnWriteArrayList<>();

    private final Set<String> inUse = ConcurrentHashMap.newKeySet();

    /** Kura's form replaces a value that is not in the list, unasked, so a name stays listed while its part is away. */
    void remember(String reading) {
        if (!inUse.contains(reading)
                && inUse.size() < MOST_REMEMBERED
                && NAME.matcher(reading).matches()) {
            inUse.add(reading);
        }
    }

    Set<String> names() {
        Set<String> names = new TreeSet<>(inUse);
        names.add(Snapshot.STATE);
        names.add(EventCounts.ALL);
        readings.forEach(source -> source.specs().forEach(spec -> names.add(spec.name())));
        events.forEach(source -> source.eventTypes().forEach(type -> names.add(EventCounts.PREFIX + type)));
        return names;
    }

    Optional<ReadingSource> ofReading(String name) {
        return readings.stream()
                .filter(source ->
                        source.specs().stream().anyMatch(spec -> spec.name().equals(name)))
                .findFirst();
    }

    Optional<EventSource> ofEvent(String type) {
        return events.stream()
                .filter(source -> source.eventTypes().contains(type))
                .findFirst();
    }
}
