package io.bmi160.alarms.list;

import io.bmi160.api.alarm.Alarm;
import java.time.Instant;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/** What makes an alarm rise or worsen. Immutable. */
public final class Rise {
    private static final int LONGEST_MESSAGE = 1000;

    final String name;
    final Alarm.Level level;
    final Instant time;
    final String message;
    final Set<String> causes;

    /** For an alarm that has one cause at a time. */
    public Rise(String name, Alarm.Level level, Instant time, String message) {
        this(name, level, time, message, Collections.emptySet());
    }

    /** {@code causes} are words. One that the active alarm lacks makes it worse. */
    public Rise(String name, Alarm.Level level, Instant time, String message, Set<String> causes) {
        this.name = name;
        this.level = level;
        this.time = time;
        String line = message.replaceAll("[\\s\\p{Cntrl}]+", " ").trim();
        this.message = line.length() > LONGEST_MESSAGE ? line.substring(0, LONGEST_MESSAGE) + "..." : line;
        this.causes = new TreeSet<>(causes);
    }
}
