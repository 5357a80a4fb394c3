package io.bmi160.api.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one sensor's history stands. Immutable. */
public final class HistoryStatus {
    private final Duration interval;
    private final List<String> readings;
    private final Instant now;
    private final @Nullable Instant storedUntil;
    private final Duration clockCorrection;
    private final @Nullable String problem;

    /** Takes the values in the order of the methods below. */
    public HistoryStatus(
            Duration interval,
            List<String> readings,
            Instant now,
            @Nullable Instant storedUntil,
            Duration clockCorrection,
            @Nullable String problem) {
        this.interval = interval;
        this.readings = Collections.unmodifiableList(new ArrayList<>(readings));
        this.now = now;
        this.storedUntil = storedUntil;
        this.clockCorrection = clockCorrection;
        this.problem = problem;
    }

    /** Returns the length of the finest intervals. */
    public Duration interval() {
        return interval;
    }

    /** Returns the names of the readings that are being kept. */
    public List<String> readings() {
        return readings;
    }

    /** Returns the present time on the sensor's clock, which may be virtual. */
    public Instant now() {
        return now;
    }

    /** Returns the time up to which the trend is complete and on the disk, once this run has stored any. */
    public Optional<Instant> storedUntil() {
        return Optional.ofNullable(storedUntil);
    }

    /** Returns by how much this run's earlier entries have been moved in all, because the clock was set. */
    public Duration clockCorrection() {
        return clockCorrection;
    }

    /** Returns why entries are not being stored, and the cure. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }
}
