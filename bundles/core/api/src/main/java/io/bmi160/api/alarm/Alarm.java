package io.bmi160.api.alarm;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One alarm at one moment. A sensor has at most one of each name. Immutable: each {@code with} method returns a new value. */
public final class Alarm {
    /** The name of the alarm of a sensor that is down. */
    public static final String SENSOR = "sensor";

    /** The name of the alarm of a refused configuration. */
    public static final String CONFIGURATION = "configuration";

    /** No clock that has been set shows an earlier time. */
    private static final Instant EARLIEST_TIME = Instant.parse("2025-01-01T00:00:00Z");

    /** How bad it is, the milder first. */
    public enum Level {
        /** Someone should look at it soon. */
        WARNING,
        /** Someone should look at it now. */
        ALARM
    }

    private final String sensor;
    private final String name;
    private final Level level;
    private final Instant since;
    private final String message;
    private final @Nullable Instant until;
    private final boolean acknowledged;
    private final long rises;
    private final List<String> evidence;
    private final boolean simulated;

    private Alarm(
            String sensor,
            String name,
            Level level,
            Instant since,
            String message,
            @Nullable Instant until,
            boolean acknowledged,
            long rises,
            List<String> evidence,
            boolean simulated) {
        this.sensor = sensor;
        this.name = name;
        this.level = level;
        this.since = since;
        this.message = message;
        this.until = until;
        this.acknowledged = acknowledged;
        this.rises = rises;
        this.evidence = evidence;
        this.simulated = simulated;
    }

    /** Returns an alarm of a real sensor that has risen for the first time, and is active and not acknowledged. */
    public static Alarm of(String sensor, String name, Level level, Instant since, String message) {
        return new Alarm(sensor, name, level, since, message, null, false, 1, Collections.emptyList(), false);
    }

    /** Says that it is over. */
    public Alarm withUntil(Instant until) {
        return new Alarm(sensor, name, level, since, message, until, acknowledged, rises, evidence, simulated);
    }

    /** Says whether it is acknowledged. */
    public Alarm withAcknowledged(boolean acknowledged) {
        return new Alarm(sensor, name, level, since, message, until, acknowledged, rises, evidence, simulated);
    }

    /** Says how often it has risen. */
    public Alarm withRises(long rises) {
        return new Alarm(sensor, name, level, since, message, until, acknowledged, rises, evidence, simulated);
    }

    /** Names its files. */
    public Alarm withEvidence(List<String> files) {
        List<String> copy = Collections.unmodifiableList(new ArrayList<>(files));
        return new Alarm(sensor, name, level, since, message, until, acknowledged, rises, copy, simulated);
    }

    /** Says whether its sensor is simulated. */
    public Alarm withSimulated(boolean simulated) {
        return new Alarm(sensor, name, level, since, message, until, acknowledged, rises, evidence, simulated);
    }

    /** Returns the sensor's name. It is empty for the refused configuration of a part that serves all sensors. */
    public String sensor() {
        return sensor;
    }

    /** Returns the name of the part that raised it, such as {@code vibration}, or {@link #SENSOR} or {@link #CONFIGURATION}. */
    public String name() {
        return name;
    }

    /** Returns the level that it has, or once it is over, the worst that it has had while listed. */
    public Level level() {
        return level;
    }

    /** Returns whether its cause lasts, as far as is known. Missing data does not end it. */
    public boolean isActive() {
        return until == null;
    }

    /** Returns whether someone has acknowledged it since it last rose or worsened. */
    public boolean isAcknowledged() {
        return acknowledged;
    }

    /** Returns when it last rose. */
    public Instant since() {
        return since;
    }

    /** Returns when it ended, unless it is active. */
    public Optional<Instant> until() {
        return Optional.ofNullable(until);
    }

    /** Returns how often it has risen while listed. */
    public long rises() {
        return rises;
    }

    /** Returns what is or was wrong, in a sentence or two. It changes only with the alarm. */
    public String message() {
        return message;
    }

    /** Returns the names under which the {@code FileSource}s of its sensor offer its files, those of its first rise first. */
    public List<String> evidence() {
        return evidence;
    }

    /** Returns whether it comes from a simulated chip or a recording. */
    public boolean isSimulated() {
        return simulated;
    }

    /**
     * Returns the members of its JSON form, as {@code alarms --json} prints it. {@code sensor} and {@code until_s} are
     * {@link Optional}s. {@code simulated} and {@code time_doubtful} are there only when they are true.
     */
    public Map<String, Object> toMap() {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("sensor", Optional.of(sensor).filter(text -> !text.isEmpty()));
        members.put("name", name);
        members.put("level", level.name());
        members.put("active", isActive());
        members.put("acknowledged", acknowledged);
        members.put("since_s", seconds(since));
        members.put("until_s", until().map(Alarm::seconds));
        members.put("rises", rises);
        members.put("message", message);
        members.put("evidence", evidence);
        if (simulated) {
            members.put("simulated", true);
        }
        if (since.isBefore(EARLIEST_TIME) || (until != null && until.isBefore(EARLIEST_TIME))) {
            members.put("time_doubtful", true);
        }
        return members;
    }

    private static double seconds(Instant time) {
        return time.toEpochMilli() / 1e3;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Alarm && toMap().equals(((Alarm) other).toMap());
    }

    @Override
    public int hashCode() {
        return toMap().hashCode();
    }

    @Override
    public String toString() {
        return toMap().toString();
    }
}
