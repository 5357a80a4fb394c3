package io.bmi160.kura.tamper;

import io.bmi160.api.Bmi160;
import io.bmi160.support.state.StoredFields;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What set the flag, and its form in the state file. Immutable. */
final class Tampering {
    static final int FORMAT_VERSION = 1;
    static final String CAUSE = "cause";

    /** The cause when the stored flag is unknown. */
    static final String STATE_UNREADABLE = "state.unreadable";

    /** The cause when events were dropped unseen. */
    static final String EVENTS_LOST = "events.lost";

    private static final String TAMPERED = "tampered";
    private static final String TIME = "time.ms";

    /** An event's type, or one of the two above. */
    final String cause;

    /** Empty if no event was the cause. */
    final String sensor;

    final long wallMillis;

    Tampering(String cause, String sensor, long wallMillis) {
        this.cause = cause;
        this.sensor = sensor;
        this.wallMillis = wallMillis;
    }

    /** Returns nothing for a file that says so, and throws for one that says neither. */
    static Optional<Tampering> parse(StoredFields fields) {
        if (fields.optional(TAMPERED).equals(Optional.of("false"))) {
            return Optional.empty();
        }
        long wallMillis = fields.wholeNumber(TIME, Long.MIN_VALUE, Long.MAX_VALUE);
        return Optional.of(
                new Tampering(fields.text(CAUSE), fields.optional(Bmi160.SENSOR).orElse(""), wallMillis));
    }

    static Map<String, String> content(Optional<Tampering> tampering) {
        Map<String, String> content = new HashMap<>();
        content.put(TAMPERED, String.valueOf(tampering.isPresent()));
        tampering.ifPresent(first -> {
            content.put(CAUSE, first.cause);
            content.put(Bmi160.SENSOR, first.sensor);
            content.put(TIME, String.valueOf(first.wallMillis));
        });
        return content;
    }
}
