package io.bmi160.shock.internal;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.util.Collections;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Spares the flash: a day's bytes may be written at once, and they come back evenly over a day of sample time. Neither a restart nor
 * the wall clock gives any back. The last third is a reserve, of which a capture may use the more, the worse it is. Thread-safe.
 */
final class WriteBudget {
    private static final Logger LOG = LoggerFactory.getLogger(WriteBudget.class);
    private static final String SPENT = "spent.bytes";
    private static final double DAY_NANOS = 86_400e9;
    private static final int SAVES_PER_DAY = 24;
    private static final double RESERVE = 1 / 3.0;
    private static final double NO_RESERVE_MPS2 = 2 * Pulse.GRAVITY_MPS2;
    private static final double ALL_RESERVE_MPS2 = 64 * Pulse.GRAVITY_MPS2;

    private final StoredValue<Long> file;
    private double spentBytes;
    private long savedBytes;
    private boolean hasUnsavedSpending;
    private long asOfNanos = Long.MIN_VALUE;

    WriteBudget(StateDirectory folder) {
        file = new StoredValue<>(
                folder,
                "budget",
                1,
                fields -> fields.wholeNumber(SPENT, 0, Long.MAX_VALUE),
                bytes -> Collections.singletonMap(SPENT, String.valueOf(bytes)));
        file.readProblem().ifPresent(why -> LOG.warn("{} counts from zero: {}", ShockSettings.DAILY_WRITES, why));
        savedBytes = file.get().orElse(0L);
        spentBytes = (double) savedBytes;
    }

    /** Takes the time of the newest sample, or {@link Long#MIN_VALUE} before the first. */
    synchronized void advance(long timeNanos, long dailyBytes) {
        double days = asOfNanos == Long.MIN_VALUE ? 0 : Math.max(0, timeNanos - asOfNanos) / DAY_NANOS;
        // A limit that was lowered must not take weeks to come back.
        spentBytes = Math.max(0, Math.min(spentBytes, (double) dailyBytes) - days * dailyBytes);
        asOfNanos = timeNanos;
    }

    synchronized boolean allows(long bytes, double severityMps2, long dailyBytes) {
        double level = Math.log(severityMps2 / NO_RESERVE_MPS2) / Math.log(ALL_RESERVE_MPS2 / NO_RESERVE_MPS2);
        double closedShare = spentBytes == 0 ? 0 : RESERVE * (1 - Math.max(0, Math.min(1, level)));
        return spentBytes + bytes <= dailyBytes * (1 - closedShare);
    }

    synchronized void spend(long bytes) {
        spentBytes += bytes;
        hasUnsavedSpending |= bytes > 0;
    }

    /** Returns whether bytes were spent, or an hour's have come back, which a power cut would undo. */
    synchronized boolean isSaveDue(long dailyBytes) {
        return hasUnsavedSpending || savedBytes - spentBytes >= (double) dailyBytes / SAVES_PER_DAY;
    }

    void save() {
        synchronized (this) {
            hasUnsavedSpending = false;
            savedBytes = Math.round(spentBytes);
            file.set(Optional.of(savedBytes));
        }
        file.save();
    }
}
