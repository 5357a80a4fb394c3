package io.bmi160.runtime.delivery;

import io.bmi160.api.event.SensorEvent;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** An event on its way to listeners. Immutable. */
public final class Event implements SensorEvent {
    /** What an EventAdmin topic can be made of. */
    private static final Pattern TYPE = Pattern.compile("[a-z][a-z0-9]*(\\.[a-z0-9]+)*");

    private final String sensor;
    private final String type;
    private final long timeNanos;
    private final long uncertaintyNanos;
    private final long wallOffsetNanos;
    private final Map<String, Object> details;
    private final long lostBefore;

    /** Makes an event with a copy of the details. */
    public Event(
            String sensor,
            String type,
            long timeNanos,
            long uncertaintyNanos,
            long wallOffsetNanos,
            Map<String, ?> details) {
        if (!TYPE.matcher(type).matches()) {
            throw new IllegalArgumentException("'" + type + "' is not lower-case words with dots between them");
        }
        this.sensor = sensor;
        this.type = type;
        this.timeNanos = timeNanos;
        this.uncertaintyNanos = uncertaintyNanos;
        this.wallOffsetNanos = wallOffsetNanos;
        this.details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
        lostBefore = 0;
    }

    private Event(Event original, long lostBefore) {
        sensor = original.sensor;
        type = original.type;
        timeNanos = original.timeNanos;
        uncertaintyNanos = original.uncertaintyNanos;
        wallOffsetNanos = original.wallOffsetNanos;
        details = original.details;
        this.lostBefore = lostBefore;
    }

    Event afterLosing(long lost) {
        return new Event(this, lost);
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public String type() {
        return type;
    }

    @Override
    public long timeNanos() {
        return timeNanos;
    }

    @Override
    public long uncertaintyNanos() {
        return uncertaintyNanos;
    }

    @Override
    public Instant wallTime() {
        return Instant.ofEpochSecond(0, timeNanos + wallOffsetNanos);
    }

    @Override
    public Map<String, Object> details() {
        return details;
    }

    @Override
    public long lostBefore() {
        return lostBefore;
    }

    @Override
    public String toString() {
        return sensor + " " + type + " at " + wallTime() + (details.isEmpty() ? "" : " " + details);
    }
}
