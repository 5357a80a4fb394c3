package io.bmi160.api.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The stored history of all sensors. It is registered whether or not the part is configured. The methods are thread-safe. All but
 * {@link #status} may wait for the disk, and throw an {@link IOException} that names the cause and the cure if the sensor has no
 * history or it cannot be read.
 */
@ProviderType
public interface History {
    /** Returns how a sensor's history stands, or nothing if the part is not configured for it. It returns at once. */
    Optional<HistoryStatus> status(String sensor);

    /** Returns the names of the readings that have ever had a value, in alphabetical order. */
    List<String> readings(String sensor) throws IOException;

    /**
     * Returns a reading's trend, oldest first, as finely as it is stored and as {@code maxPoints} allows. The first and last point
     * may reach beyond the span. A point that does not begin where the one before it ends follows a hole.
     *
     * @param maxPoints at least 2
     */
    List<TrendPoint> trend(String sensor, String reading, Instant from, Instant to, int maxPoints) throws IOException;

    /**
     * Returns the first intervals that end after a time, and no later than {@link HistoryStatus#storedUntil()}. Each is a list with a
     * point for each reading that had a value, all with the same start and end. An interval in which the gateway was off is left
     * out. One in which the sensor was down has only the reading {@code running}. An answer may end at a hole, so only an
     * empty one means that none is left.
     *
     * @param length is rounded up to a multiple of {@link HistoryStatus#interval()}, and counted from 1970. Where only a coarser
     *     trend is left, the intervals are longer
     */
    List<List<TrendPoint>> intervals(String sensor, Instant after, Duration length, int max) throws IOException;

    /**
     * Returns the newest {@code max} events after {@code from} and up to {@code to}, oldest first.
     *
     * @param types empty for all
     */
    List<StoredEvent> events(String sensor, Instant from, Instant to, Set<String> types, int max) throws IOException;

    /** Returns the newest {@code max} outages and alarms that overlap a span, in the order in which they began. */
    List<Episode> episodes(String sensor, Instant from, Instant to, int max) throws IOException;
}
