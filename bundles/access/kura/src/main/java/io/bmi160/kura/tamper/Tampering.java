package io.bmi160.kura.tamper;

import io.bmi160.api.Bmi160;
import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    static Optional<Tampering> parse(Map<String, String> content, CheckedFile file) throws DamagedFileException {
        if ("false".equals(content.get(TAMPERED))) {
            return Optional.empty();
        }
        String cause = content.get(CAUSE);
        String time = content.getOrDefault(TIME, "");
        if (cause == null || !time.matches("-?\\d{1,18}")) {
            throw new DamagedFileException(file + " holds no tamper flag");
        }
        return Optional.of(new Tampering(cause, content.getOrDefault(Bmi160.SENSOR, ""), Long.parseLong(time)));
    }

    static void write(@Nullable Tampering tampering, CheckedFile file) throws IOException {
        Map<String, String> content =
                new HashMap<>(Collections.singletonMap(TAMPERED, String.valueOf(tampering != null)));
        if (tampering != null) {
            content.put(CAUSE, tampering.cause);
            content.put(Bmi160.SENSOR, tampering.sensor);
            content.put(TIME, String.valueOf(tampering.wallMillis));
        }
        file.write(content);
    }
}
