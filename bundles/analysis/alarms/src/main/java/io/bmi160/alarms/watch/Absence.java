package io.bmi160.alarms.watch;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Tells a sensor or a part that has been removed from one that is only starting or restarting. Not thread-safe. */
final class Absence {
    /** Long enough for a configuration that is deleted and made again, as in a rollback. */
    static final long REMOVED_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** A container can take this long to bring its bundles and configurations. */
    static final long STARTING_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final Gateway gateway;
    private final Set<String> seen = new HashSet<>();
    private final Map<String, Long> absentSinceNanos = new HashMap<>();

    Absence(Gateway gateway) {
        this.gateway = gateway;
    }

    void present(String part) {
        seen.add(part);
        absentSinceNanos.remove(part);
    }

    /** Notes that a part is absent now, and returns whether that is for good. */
    boolean isRemoved(String part, String sensor) {
        long nowNanos = gateway.nanoTime();
        long absentNanos = nowNanos - absentSinceNanos.computeIfAbsent(part, first -> nowNanos);
        return absentNanos >= STARTING_NANOS
                || (absentNanos >= REMOVED_NANOS && seen.contains(part) && !gateway.isStarting(part, sensor));
    }
}
