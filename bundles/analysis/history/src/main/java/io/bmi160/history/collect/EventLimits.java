package io.bmi160.history.collect;

import io.bmi160.history.entry.EventEntry;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Keeps a flood of one type of event from wearing out the flash. Not thread-safe. */
final class EventLimits {
    private static final int BURST = 1000;
    private static final long REFILL_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** For the types that a stranger, or a client that polls, can cause at will. */
    private static final int REMOTE_BURST = 100;

    private static final long REMOTE_REFILL_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final Map<String, Allowance> byType = new HashMap<>();

    private static final class Allowance {
        double events = Double.POSITIVE_INFINITY;
        long nanos;
        long refused;
    }

    /** Returns -1 if the event is one too many, and otherwise how many of its type were since the last that was admitted. */
    long admit(String type, long nowNanos) {
        if (type.endsWith(EventEntry.CONDITION)) {
            return 0;
        }
        boolean isRemote = type.equals(RemoteCommands.QUERY) || type.equals(RemoteCommands.REFUSED);
        Allowance allowance = byType.computeIfAbsent(type, first -> new Allowance());
        double earned =
                Math.max(0, nowNanos - allowance.nanos) / (double) (isRemote ? REMOTE_REFILL_NANOS : REFILL_NANOS);
        allowance.events = Math.min(isRemote ? REMOTE_BURST : BURST, allowance.events + earned);
        allowance.nanos = nowNanos;
        if (allowance.events < 1) {
            allowance.refused++;
            return -1;
        }
        allowance.events--;
        long refused = allowance.refused;
        allowance.refused = 0;
        return refused;
    }
}
