package io.bmi160.history.entry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** What one transaction stores. Each list has the oldest first. */
public final class Entries {
    public final SortedSet<Run> runs = new TreeSet<>();
    public final Deque<Interval> intervals = new ArrayDeque<>();
    public final List<EventEntry> events = new ArrayList<>();
    public final Deque<Configurations> configurations = new ArrayDeque<>();

    /** Adds later entries, which may go on changing. */
    Entries addCopyOf(Entries later) {
        runs.addAll(later.runs);
        later.intervals.forEach(interval -> intervals.add(interval.copy()));
        events.addAll(later.events);
        configurations.addAll(later.configurations);
        return this;
    }
}
