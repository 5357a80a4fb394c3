package io.bmi160.simulator;

/** High pulses at even intervals. */
final class Pulses implements PinSignal {
    private final long firstNanos;
    private final long periodNanos;
    private final long widthNanos;

    Pulses(long firstNanos, long periodNanos, long widthNanos) {
        if (widthNanos <= 0 || widthNanos >= periodNanos) {
            throw new IllegalArgumentException("Pulses of " + widthNanos + " ns every " + periodNanos
                    + " ns are not allowed: use a width above 0 and below the period");
        }
        this.firstNanos = firstNanos;
        this.periodNanos = periodNanos;
        this.widthNanos = widthNanos;
    }

    @Override
    public boolean isHigh(long nanos) {
        return nanos >= firstNanos && (nanos - firstNanos) % periodNanos < widthNanos;
    }

    @Override
    public long nextChangeNanos(long nanos) {
        if (nanos < firstNanos) {
            return firstNanos;
        }
        long riseNanos = nanos - (nanos - firstNanos) % periodNanos;
        return riseNanos + (isHigh(nanos) ? widthNanos : periodNanos);
    }
}
