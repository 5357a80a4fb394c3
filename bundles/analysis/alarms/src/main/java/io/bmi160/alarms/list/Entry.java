package io.bmi160.alarms.list;

import io.bmi160.api.alarm.Alarm;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One listed alarm. Its list guards it. */
final class Entry {
    static final int FORMAT_VERSION = 1;

    private static final String LEVEL = ".level";

    final String name;
    Alarm.Level level;

    /** Since it was listed. */
    Alarm.Level worst;

    Moment since;

    @Nullable
    Moment until;

    boolean isAcknowledged;
    long rises;
    String message = "";
    Set<String> causes = Collections.emptySet();

    /** The files of the first rise, and of the first at a worse level. */
    final List<String> firstEvidence = new ArrayList<>();

    /** The files of the latest other rise. */
    final List<String> laterEvidence = new ArrayList<>();

    Entry(String name, Alarm.Level level, Moment since) {
        this.name = name;
        this.level = level;
        this.since = since;
        worst = level;
    }

    /** Throws {@link IllegalArgumentException} for content that makes no sense. */
    static List<Entry> parse(Map<String, String> content) {
        return content.keySet().stream()
                .filter(key -> key.endsWith(LEVEL))
                .map(key -> parse(key.substring(0, key.length() - LEVEL.length()), content))
                .collect(Collectors.toList());
    }

    private static Entry parse(String name, Map<String, String> content) {
        UnaryOperator<String> field = key -> content.getOrDefault(name + "." + key, "");
        try {
            Entry entry = new Entry(name, Alarm.Level.valueOf(field.apply("level")), moment(field.apply("since.ms")));
            entry.worst = Alarm.Level.valueOf(field.apply("worst"));
            entry.until = field.apply("until.ms").isEmpty() ? null : moment(field.apply("until.ms"));
            entry.isAcknowledged = Boolean.parseBoolean(field.apply("acknowledged"));
            entry.rises = Long.parseLong(field.apply("rises"));
            entry.message = field.apply("message");
            entry.causes = new TreeSet<>(words(field.apply("causes")));
            entry.firstEvidence.addAll(words(field.apply("evidence.first")));
            entry.laterEvidence.addAll(words(field.apply("evidence.later")));
            return entry;
        } catch (IllegalArgumentException senseless) {
            throw new IllegalArgumentException("has an alarm " + name + " that makes no sense", senseless);
        }
    }

    void format(Map<String, String> content) {
        BiConsumer<String, Object> field = (key, value) -> content.put(name + "." + key, value.toString());
        field.accept("level", level);
        field.accept("worst", worst);
        field.accept("since.ms", since.time.toEpochMilli());
        field.accept("until.ms", until == null ? "" : until.time.toEpochMilli());
        field.accept("acknowledged", isAcknowledged);
        field.accept("rises", rises);
        field.accept("message", message);
        field.accept("causes", String.join(" ", causes));
        field.accept("evidence.first", String.join(" ", firstEvidence));
        field.accept("evidence.later", String.join(" ", laterEvidence));
    }

    boolean isActive() {
        return until == null;
    }

    Alarm toAlarm(String sensor, boolean isSimulated) {
        Set<String> evidence = new LinkedHashSet<>(firstEvidence);
        evidence.addAll(laterEvidence);
        Alarm alarm = Alarm.of(sensor, name, isActive() ? level : worst, since.time, message)
                .withAcknowledged(isAcknowledged)
                .withRises(rises)
                .withEvidence(new ArrayList<>(evidence))
                .withSimulated(isSimulated);
        return until == null ? alarm : alarm.withUntil(until.time);
    }

    private static Moment moment(String millis) {
        return new Moment(Instant.ofEpochMilli(Long.parseLong(millis)), OptionalLong.empty());
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? Collections.emptyList() : Arrays.asList(text.split(" ", -1));
    }
}
