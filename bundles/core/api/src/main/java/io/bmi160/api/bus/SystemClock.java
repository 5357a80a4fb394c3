package io.bmi160.api.bus;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** The host's real clock. */
final class SystemClock implements BusClock {
    static final SystemClock INSTANCE = new SystemClock(System::nanoTime, System::currentTimeMillis);

    private static final long NANOS_PER_MILLI = 1_000_000;

    private final LongSupplier monotonicNanos;
    private final LongSupplier wallMillis;
    private volatile long offsetNanos;

    SystemClock(LongSupplier monotonicNanos, LongSupplier wallMillis) {
        this.monotonicNanos = monotonicNanos;
        this.wallMillis = wallMillis;
    }

    @Override
    public long nanoTime() {
        return monotonicNanos.getAsLong();
    }

    @Override
    public long wallOffsetNanos() {
        return wallOffsetNanos(nanoTime());
    }

    @Override
    public long wallOffsetNanos(long nowNanos) {
        long knownNanos = offsetNanos;
        long intoMilliNanos = nowNanos + knownNanos - wallMillis.getAsLong() * NANOS_PER_MILLI;
        return intoMilliNanos >= 0 && intoMilliNanos < NANOS_PER_MILLI ? knownNanos : adjustOffset();
    }

    /**
     * Java 8 gives wall time in whole milliseconds, so a reading only brackets the offset. Moving the offset no further
     * than the bracket demands keeps it free of jitter, and still follows a step at once.
     */
    private synchronized long adjustOffset() {
        long beforeNanos = nanoTime();
        long wallNanos = wallMillis.getAsLong() * NANOS_PER_MILLI;
        long afterNanos = nanoTime();
        offsetNanos =
                Math.max(wallNanos - afterNanos, Math.min(offsetNanos, wallNanos + NANOS_PER_MILLI - beforeNanos));
        return offsetNanos;
    }

    @Override
    public void parkUntil(long deadlineNanos) {
        LockSupport.parkNanos(deadlineNanos - nanoTime());
    }

    @Override
    public boolean isVirtual() {
        return false;
    }
}
