package io.bmi160.api.history;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An outage or an alarm, from its start to its end. Immutable. */
public final class Episode {
    /** What an episode was. An alarm that worsens or eases becomes a new episode. */
    public enum Kind {
        /** The gateway was off, or did not keep this history. */
        GATEWAY_OUTAGE,
        /** The sensor gave no samples. */
        SENSOR_OUTAGE,
        /** An alarm stood at the level WARNING. */
        WARNING,
        /** An alarm stood at the level ALARM. */
        ALARM
    }

    private final Kind kind;
    private final String name;
    private final Instant start;
    private final @Nullable Instant end;
    private final String message;

    /** Takes the values in the order of the methods below. */
    public Episode(Kind kind, String name, Instant start, @Nullable Instant end, String message) {
        this.kind = kind;
        this.name = name;
        this.start = start;
        this.end = end;
        this.message = message;
    }

    /** Returns what it was. */
    public Kind kind() {
        return kind;
    }

    /** Returns the alarm's name, or {@code sensor} or {@code gateway} for an outage. */
    public String name() {
        return name;
    }

    /** Returns when it began. */
    public Instant start() {
        return start;
    }

    /** Returns when it ended, unless it lasts. A shock's alarm ends as it begins. */
    public Optional<Instant> end() {
        return Optional.ofNullable(end);
    }

    /** Returns its cause, as a sentence. */
    public String message() {
        return message;
    }
}
