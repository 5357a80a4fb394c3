package io.bmi160.mqtt;

/** Says when readings are due, and numbers the rounds. One that nobody asked for still counts. Thread-safe. */
final class ReadingsSchedule {
    private long seq;
    private long lastNanos;

    /** Returns the time until the next round, which is due if that is not positive. */
    synchronized long remainingNanos(long nowNanos, long intervalNanos) {
        return seq == 0 ? 0 : lastNanos + intervalNanos - nowNanos;
    }

    /** Begins a round, also before it is due, and returns its number. */
    synchronized long begin(long nowNanos, long intervalNanos) {
        long passed = seq == 0 ? 0 : (nowNanos - lastNanos) / intervalNanos;
        lastNanos = passed == 0 ? nowNanos : lastNanos + passed * intervalNanos;
        seq += Math.max(1, passed);
        return seq;
    }
}
