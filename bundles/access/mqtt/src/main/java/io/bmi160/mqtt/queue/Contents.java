package io.bmi160.mqtt.queue;

import java.util.NavigableMap;
import java.util.TreeMap;

/** What a queue holds. Every number below {@link #nextSeq} is waiting, acknowledged or counted as dropped. */
final class Contents {
    final NavigableMap<Long, Entry> entries = new TreeMap<>();
    long nextSeq = 1;
    long dropped;

    long oldestSeq() {
        return entries.isEmpty() ? nextSeq : entries.firstKey();
    }

    /** Takes an entry, and counts the numbers that it has skipped. */
    void add(Entry entry) {
        entries.put(entry.seq, entry);
        dropped += entry.seq - nextSeq;
        nextSeq = entry.seq + 1;
    }
}
