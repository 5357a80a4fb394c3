package io.bmi160.alarms.watch;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.Reading;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a part says of its lasting alarm, in an event's details or in its readings. Immutable. */
final class Verdict {
    static final String CONDITION = "condition";

    private static final String OK = "OK";
    private static final String UNKNOWN = "UNKNOWN";

    /** The verdict stays OK while a high level has yet to last. */
    private static final String ABOVE_LIMIT = "above.limit";

    /** By their names without the part's. */
    private final Map<String, Object> values;

    private Verdict(Map<String, Object> values) {
        this.values = values;
    }

    static Verdict of(SensorEvent event) {
        return new Verdict(event.details());
    }

    static Verdict of(String name, List<Reading> readings) {
        Map<String, Object> values = new HashMap<>();
        for (Reading reading : readings) {
            String key = reading.spec().name();
            if (key.startsWith(name + ".")) {
                reading.value().ifPresent(value -> values.put(key.substring(name.length() + 1), value));
                reading.warningLimit()
                        .ifPresent(limit -> reading.value()
                                .filter(value -> value instanceof Double && (Double) value >= limit)
                                .ifPresent(value -> values.put(ABOVE_LIMIT, true)));
            }
        }
        return new Verdict(values);
    }

    /** Returns the alarm's name, if this is the name of a reading or an event that tells a condition. */
    static Optional<String> alarmOf(String type) {
        return Optional.of(type)
                .filter(whole -> whole.endsWith("." + CONDITION))
                .map(whole -> whole.substring(0, whole.length() - CONDITION.length() - 1))
                .filter(name -> !Arrays.asList(Alarm.SENSOR, Alarm.CONFIGURATION, "alarms")
                        .contains(name));
    }

    /** Returns the level of the alarm that stands, if one does. */
    Optional<Alarm.Level> level() {
        return Arrays.stream(Alarm.Level.values())
                .filter(level -> level.name().equals(standing()))
                .findFirst();
    }

    /** Returns whether it says that an alarm stands, or that none does. */
    boolean isKnown() {
        return level().isPresent() || standing().equals(OK);
    }

    /** Returns whether it rests on data of this moment. */
    boolean isFresh() {
        return !text(CONDITION).equals(UNKNOWN);
    }

    /** Returns whether the part has no verdict at all, as after a reset. Missing data alone does not mean that. */
    boolean isWithdrawn() {
        return text("standing").equals(UNKNOWN);
    }

    boolean isHealthy() {
        return text(CONDITION).equals(OK) && !isStopped() && !values.containsKey(ABOVE_LIMIT);
    }

    boolean isStopped() {
        return text("running").equals("false");
    }

    String baselineId() {
        return text("baseline.id");
    }

    String message(String name) {
        return Stream.of(text("finding.text"), text("reason"))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("The condition of " + name + " is " + standing() + ".");
    }

    private String standing() {
        return text(values.containsKey("standing") ? "standing" : CONDITION);
    }

    private String text(String key) {
        return String.valueOf(values.getOrDefault(key, ""));
    }
}
