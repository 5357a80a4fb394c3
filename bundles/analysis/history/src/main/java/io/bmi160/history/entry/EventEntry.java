package io.bmi160.history.entry;

import io.bmi160.kit.result.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** One event. Immutable. */
public final class EventEntry {
    public static final String OUTAGE_BEGIN = "outage.begin";
    public static final String OUTAGE_END = "outage.end";
    public static final String CLOCK_SET = "clock.set";
    public static final String LOST = "history.lost";

    /** Ends the types that tell of an alarm. They give way last. */
    public static final String CONDITION = ".condition";

    private static final int LONGEST_TEXT = 1000;

    public final Run run;
    public final double seconds;
    public final String type;
    public final String detailsJson;
    public final long uncertaintyNanos;
    public final long lostBefore;

    /** Long texts are cut short. */
    public EventEntry(
            Run run, double seconds, String type, Map<String, ?> details, long uncertaintyNanos, long lostBefore) {
        this.run = run;
        this.seconds = seconds;
        this.type = type;
        this.uncertaintyNanos = uncertaintyNanos;
        this.lostBefore = lostBefore;
        Map<String, Object> bounded = new LinkedHashMap<>(details);
        bounded.replaceAll((name, value) -> value instanceof String && ((String) value).length() > LONGEST_TEXT
                ? ((String) value).substring(0, LONGEST_TEXT) + "..."
                : value);
        detailsJson = Json.of(bounded);
    }
}
