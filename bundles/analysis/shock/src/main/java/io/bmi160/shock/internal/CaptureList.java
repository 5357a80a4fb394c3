package io.bmi160.shock.internal;

import io.bmi160.shock.internal.FigureLog.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Every capture that a folder knows of, with or without its recording. */
final class CaptureList {
    /** The captures of which nothing is left. */
    final long dropped;

    private final List<Entry> entries;
    private final Map<Entry, Summary> recorded = new HashMap<>();

    CaptureList(CaptureFolder folder) throws IOException {
        // Figures move from a summary to the log, so in this order none is missed.
        List<Entry> summarised = new ArrayList<>();
        for (String stem : folder.summarised()) {
            folder.read(stem).ifPresent(summary -> {
                Entry entry = new Entry(folder.number(stem), summary);
                summarised.add(entry);
                if (folder.hasRecording(stem)) {
                    recorded.put(entry, summary);
                }
            });
        }
        FigureLog.Content log = folder.log.read();
        summarised.forEach(log.entries::remove);
        log.entries.addAll(summarised);
        entries = new ArrayList<>(log.entries);
        dropped = log.dropped;
    }

    int size() {
        return entries.size();
    }

    /** Returns all that have a recording, and up to a total the worst and the newest of the others; the oldest first. */
    Stream<Summary> captures(int most) {
        List<Entry> others = new ArrayList<>(entries);
        others.removeAll(recorded.keySet());
        Set<Entry> chosen =
                Retention.choose(others, entry -> entry.severityMps2, entry -> 0, 0, most - recorded.size());
        return entries.stream()
                .filter(entry -> recorded.containsKey(entry) || chosen.contains(entry))
                .map(entry -> recorded.getOrDefault(entry, entry.summary()));
    }
}
