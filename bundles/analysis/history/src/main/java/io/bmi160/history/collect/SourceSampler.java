package io.bmi160.history.collect;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.history.entry.Statistics;
import io.bmi160.kit.result.Sources;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Takes the chosen readings of one part. A measurement with a time of its own, such as a window's level, counts once and at that
 * time, however long the part holds it. Any other value counts whenever it is read. Thread-safe.
 */
final class SourceSampler {
    /** For measurements that change with the samples, such as a tilt. */
    private static final long SHORT_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(95);

    private static final long LONG_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(450);

    /** The longest window of the vibration monitor, on a chip whose clock is slow. */
    private static final long LONGEST_WINDOW_NANOS = TimeUnit.SECONDS.toNanos(11);

    final ReadingSource source;

    /** The readings that the sensor's configuration gives it, of those that are chosen. */
    volatile List<String> present = Collections.emptyList();

    private final String sensor;
    private final Collector collector;
    private final Map<String, Held> polled = new HashMap<>();
    private final Set<String> chosen = new HashSet<>();
    private final Statistics value = new Statistics();
    private final boolean isDriver;

    private boolean announcesResults;
    private long polledNanos;
    private long pauseNanos;

    /** What a reading was when it was last read. */
    private static final class Held {
        Instant wallTime = Instant.MIN;
        OptionalLong nanos = OptionalLong.empty();
    }

    SourceSampler(ReadingSource source, String sensor, Collector collector) {
        this.source = source;
        this.sensor = sensor;
        this.collector = collector;
        isDriver = source.factoryPid().equals("io.bmi160.driver");
    }

    /** Sets the readings that are kept, and those of them that are to be polled. */
    synchronized void choose(Collection<String> kept, Collection<String> toPoll) {
        chosen.clear();
        chosen.addAll(kept);
        polled.keySet().retainAll(toPoll);
        toPoll.forEach(name -> polled.computeIfAbsent(name, added -> new Held()));
        present = Collections.emptyList();
        pauseNanos = 0;
    }

    synchronized void pollIfDue(long nowNanos) {
        if (!chosen.isEmpty() && Math.abs(nowNanos - polledNanos) >= pauseNanos) {
            polledNanos = nowNanos;
            // The driver's fast readings come from the samples.
            pauseNanos = poll() && !isDriver ? SHORT_PAUSE_NANOS : LONG_PAUSE_NANOS;
        }
    }

    synchronized void onResults() {
        announcesResults = true;
        if (!chosen.isEmpty()) {
            boolean unused = poll();
        }
    }

    /** Returns whether a measurement could change unseen before long. */
    private boolean poll() {
        long beforeMillis = System.currentTimeMillis();
        List<Reading> readings = Sources.read(source, sensor);
        long afterMillis = System.currentTimeMillis();
        boolean isLively = false;
        List<String> names = new ArrayList<>();
        for (Reading reading : readings) {
            String name = reading.spec().name();
            Held held = polled.get(name);
            if (chosen.contains(name)) {
                names.add(name);
            }
            if (held != null) {
                isLively |= take(reading, held, beforeMillis, afterMillis);
            }
        }
        present = names;
        return isLively;
    }

    private boolean take(Reading reading, Held held, long beforeMillis, long afterMillis) {
        Object found = reading.value().orElse(null);
        boolean isMeasurement = reading.spec().kind() == ReadingSpec.Kind.MEASUREMENT;
        if (found == null) {
            held.nanos = OptionalLong.empty();
            return isMeasurement && !announcesResults && !collector.isDown();
        }
        value.set(
                found instanceof Number ? ((Number) found).doubleValue() : found.equals(true) ? 1 : 0,
                1,
                reading.warningLimit().orElse(Double.NaN),
                reading.alarmLimit().orElse(Double.NaN));
        Instant time = reading.wallTime();
        boolean isOfNow = !time.isBefore(Instant.ofEpochMilli(beforeMillis))
                && time.isBefore(Instant.ofEpochMilli(afterMillis + 1));
        if (!isMeasurement || isOfNow) {
            held.wallTime = time;
            collector.addPresent(reading.spec().name(), value);
            return isMeasurement;
        }
        if (time.equals(held.wallTime)) {
            return !announcesResults;
        }
        OptionalLong nanos = collector.nanosOf(time);
        nanos.ifPresent(measuredNanos -> addResult(reading.spec().name(), held.nanos, measuredNanos));
        held.wallTime = time;
        held.nanos = nanos;
        return true;
    }

    private void addResult(String name, OptionalLong previousNanos, long nanos) {
        if (previousNanos.isPresent() && nanos - previousNanos.getAsLong() <= LONGEST_WINDOW_NANOS) {
            collector.addBetween(name, previousNanos.getAsLong(), nanos, value);
        }
        collector.add(name, nanos, value);
    }

    /** After an outage or a hole, the next result does not reach back to the last one. */
    synchronized void interrupt() {
        polled.values().forEach(held -> held.nanos = OptionalLong.empty());
    }
}
