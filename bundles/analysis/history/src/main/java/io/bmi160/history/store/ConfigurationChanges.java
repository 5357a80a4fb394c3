package io.bmi160.history.store;

import io.bmi160.history.entry.Configurations;
import io.bmi160.history.entry.EventEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Keeps the parts' keys in the file, so that a change that was made while the gateway was off is an event too. */
final class ConfigurationChanges {
    private static final String CHANGED = "configuration.changed";
    private static final String REFUSED = "configuration.refused";

    /** Marks a file that has had all parts' keys once. Until then a new part is no change. */
    private static final String KNOWN = "(all)";

    private final Configurations now;
    private final List<EventEntry> events = new ArrayList<>();

    private ConfigurationChanges(Configurations now) {
        this.now = now;
    }

    /** Stores the keys, and returns an event for each difference. */
    static List<EventEntry> store(Database database, Configurations now) throws IOException {
        Map<String, Map<String, String>> stored = new TreeMap<>();
        database.query(
                "SELECT part, key, value FROM setting",
                row -> stored.computeIfAbsent(row.text(1), part -> new TreeMap<>())
                        .put(row.text(2), row.text(3)));
        boolean knowsAll = stored.remove(KNOWN) != null;

        ConfigurationChanges changes = new ConfigurationChanges(now);
        SortedSet<String> parts = new TreeSet<>(now.keysByPart.keySet());
        if (now.areComplete) {
            parts.addAll(stored.keySet());
            database.update("INSERT OR IGNORE INTO setting VALUES (?, '', '')", KNOWN);
        }
        for (String part : parts) {
            Map<String, String> before = stored.getOrDefault(part, Collections.emptyMap());
            Map<String, String> after = now.keysByPart.getOrDefault(part, Collections.emptyMap());
            if (!after.equals(before)) {
                changes.compare(part, before, after, knowsAll);
                database.update("DELETE FROM setting WHERE part = ?", part);
                for (Map.Entry<String, String> key : after.entrySet()) {
                    database.update("INSERT INTO setting VALUES (?, ?, ?)", part, key.getKey(), key.getValue());
                }
            }
        }
        return changes.events;
    }

    private void compare(String part, Map<String, String> before, Map<String, String> after, boolean knowsAll) {
        String refusal = after.get(Configurations.REFUSAL);
        if (refusal != null && !refusal.equals(before.get(Configurations.REFUSAL))) {
            add(REFUSED, part, "reason", refusal);
        }
        if (after.isEmpty()) {
            add(CHANGED, part, "change", "removed");
        } else if (hasKeys(after) && !hasKeys(before)) {
            if (knowsAll) {
                add(CHANGED, part, "change", "added");
            }
        } else {
            new TreeMap<>(after).forEach((key, value) -> {
                // A key that an upgrade has brought is no change.
                String old = before.getOrDefault(key, value);
                if (!key.equals(Configurations.REFUSAL) && !value.equals(old)) {
                    add(CHANGED, part, "change", "set", "key", key, "old", old, "new", value);
                }
            });
        }
    }

    private static boolean hasKeys(Map<String, String> keys) {
        return keys.size() > (keys.containsKey(Configurations.REFUSAL) ? 1 : 0);
    }

    private void add(String type, String part, String... namesAndValues) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("part", part);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            details.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        events.add(new EventEntry(now.run, now.seconds, type, details, 0, 0));
    }
}
