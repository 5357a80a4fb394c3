package io.bmi160.history.entry;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** The entries that wait for the disk. It is bounded, counts what it drops, and never waits. Thread-safe. */
public final class Backlog {
    /** About a megabyte of heap, and nearly three hours of ten readings. */
    static final int MOST_POINTS = 10_000;

    static final int MOST_EVENTS = 2000;
    private static final int MOST_CONFIGURATIONS = 50;
    private static final int MOST_RUNS = 1000;

    private Entries waiting = new Entries();
    private int points;
    private long lostSeconds;
    private long lostEvents;
    private long lostEndSeconds = Long.MIN_VALUE;

    /** Has a run stored as it then stands. */
    public synchronized void add(Run run) {
        // Only a clock that is set over and over while the disk fails makes so many. Their entries bring them back.
        if (waiting.runs.add(run) && waiting.runs.size() > MOST_RUNS) {
            waiting.runs.remove(waiting.runs.first());
        }
    }

    /** Adds values to an interval. It keeps no reference to them, and allocates only for an interval's first. */
    public synchronized void add(Run run, long endSeconds, int durationSeconds, String reading, Statistics values) {
        Interval interval = interval(run, endSeconds, durationSeconds);
        Statistics sum = interval.readings.get(reading);
        if (sum != null) {
            sum.add(values);
        } else {
            interval.readings.put(reading, new Statistics().add(values));
            points++;
            trim();
        }
    }

    /** Adds an event. */
    public synchronized void add(EventEntry event) {
        waiting.events.add(event);
        trim();
    }

    /** Adds the parts' keys. Those that are dropped lose no change, but give it a later time. */
    public synchronized void add(Configurations configurations) {
        waiting.configurations.add(configurations);
        trim();
    }

    /** Counts events that were lost before they came here. */
    public synchronized void countLostEvents(long count) {
        lostEvents += count;
    }

    /** Returns how much of the trend was dropped. */
    public synchronized long lostSeconds() {
        return lostSeconds;
    }

    /** Returns how many events were dropped. */
    public synchronized long lostEvents() {
        return lostEvents;
    }

    /** Returns what waits, and leaves it waiting. */
    public synchronized Entries copy() {
        return new Entries().addCopyOf(waiting);
    }

    /** Hands over what waits. */
    public synchronized Entries take() {
        Entries taken = waiting;
        waiting = new Entries();
        points = 0;
        return taken;
    }

    /** Takes back what could not be stored. */
    public synchronized void putBack(Entries unstored) {
        points +=
                unstored.intervals.stream().mapToInt(one -> one.readings.size()).sum();
        waiting = unstored.addCopyOf(waiting);
        trim();
    }

    private Interval interval(Run run, long endSeconds, int durationSeconds) {
        Interval newest = waiting.intervals.peekLast();
        if (newest != null && newest.is(run, endSeconds, durationSeconds)) {
            return newest;
        }
        if (newest != null && newest.endSeconds > endSeconds) {
            for (Iterator<Interval> back = waiting.intervals.descendingIterator(); back.hasNext(); ) {
                Interval earlier = back.next();
                if (earlier.is(run, endSeconds, durationSeconds)) {
                    return earlier;
                }
            }
        }
        Interval added = new Interval(run, endSeconds, durationSeconds);
        // One that is late must not displace the newest, which most values belong to.
        if (newest != null && newest.run.equals(run) && newest.endSeconds > endSeconds) {
            waiting.intervals.removeLast();
            waiting.intervals.add(added);
            waiting.intervals.add(newest);
        } else {
            waiting.intervals.add(added);
        }
        return added;
    }

    private void trim() {
        while (points > MOST_POINTS) {
            Interval oldest = waiting.intervals.removeFirst();
            points -= oldest.readings.size();
            // A failed commit leaves the interval that was open in two pieces.
            lostSeconds += oldest.endSeconds == lostEndSeconds ? 0 : oldest.durationSeconds;
            lostEndSeconds = oldest.endSeconds;
        }
        while (waiting.events.size() > MOST_EVENTS) {
            dropOldestOfCommonestType();
        }
        while (waiting.configurations.size() > MOST_CONFIGURATIONS) {
            waiting.configurations.removeFirst();
        }
    }

    private void dropOldestOfCommonestType() {
        Map<String, Integer> scores = new HashMap<>();
        waiting.events.forEach(
                event -> scores.merge(event.type, event.type.endsWith(EventEntry.CONDITION) ? 1 : 100, Integer::sum));
        String type =
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
        waiting.events.stream()
                .filter(event -> event.type.equals(type))
                .findFirst()
                .ifPresent(waiting.events::remove);
        lostEvents++;
    }
}
