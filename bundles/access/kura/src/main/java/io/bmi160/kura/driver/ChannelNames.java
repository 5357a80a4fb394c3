package io.bmi160.kura.driver;

import io.bmi160.kit.result.Sources;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The readings that a channel's form offers. */
final class ChannelNames {
    /** Bounds what mistyped channels can add to the list. */
    private static final int MOST_REMEMBERED = 1024;

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9.]{0,219}");

    private final Set<String> inUse = ConcurrentHashMap.newKeySet();

    /** Kura's form replaces a value that is not in the list, unasked, so a name stays listed while its part is away. */
    void remember(String reading) {
        if (!inUse.contains(reading)
                && inUse.size() < MOST_REMEMBERED
                && NAME.matcher(reading).matches()) {
            inUse.add(reading);
        }
    }

    Set<String> all(Sources sources) {
        Set<String> names = new TreeSet<>(inUse);
        names.add(Snapshot.STATE);
        names.add(EventCounts.ALL);
        sources.readings.forEach(source -> source.specs().forEach(spec -> names.add(spec.name())));
        sources.events.forEach(source -> source.eventTypes().forEach(type -> names.add(EventCounts.PREFIX + type)));
        return names;
    }
}
