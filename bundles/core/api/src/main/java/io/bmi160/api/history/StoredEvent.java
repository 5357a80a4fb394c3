package io.bmi160.api.history;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** An event of a sensor, an outage's begin or end, a configuration change or a remote command. Immutable. */
public final class StoredEvent {
    private final Instant wallTime;
    private final String type;
    private final Map<String, Object> details;
    private final long uncertaintyNanos;
    private final long lostBefore;

    /** Takes the values in the order of the methods below. */
    public StoredEvent(
            Instant wallTime, String type, Map<String, Object> details, long uncertaintyNanos, long lostBefore) {
        this.wallTime = wallTime;
        this.type = type;
        this.details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
        this.uncertaintyNanos = uncertaintyNanos;
        this.lostBefore = lostBefore;
    }

    /** Returns when it happened, corrected if the clock was set afterwards. */
    public Instant wallTime() {
        return wallTime;
    }

    /** Returns what happened, such as {@code single.tap} or {@code outage.begin}. */
    public String type() {
        return type;
    }

    /** Returns what the type tells besides. Values are {@code String}, {@code Long}, {@code Double} and {@code Boolean}. */
    public Map<String, Object> details() {
        return details;
    }

    /** Returns how far the time may be off, either way. */
    public long uncertaintyNanos() {
        return uncertaintyNanos;
    }

    /** Returns how many events were not stored just before this one. */
    public long lostBefore() {
        return lostBefore;
    }
}
