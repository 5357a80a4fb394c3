package io.bmi160.history.entry;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A time in which the gateway ran and its clock was not set. Entries are dated by their run's clock, so setting the clock
 * changes one number for each run and no entry. One thread at a time changes it, and any may read it.
 */
public final class Run implements Comparable<Run> {
    /** The {@link #boot} of a run in virtual time. */
    public static final String VIRTUAL = "virtual";

    private static final AtomicLong NUMBERS = new AtomicLong();

    public final String uuid = UUID.randomUUID().toString();
    public final String boot;
    public final double bootSeconds;
    public final double startSeconds;
    public final boolean isAfterStep;
    public volatile double endSeconds;
    public volatile double correctionSeconds;
    public volatile boolean isStopped;

    private final long number = NUMBERS.incrementAndGet();

    /** {@code boot} tells one start of the host from another, and {@code bootSeconds} is its time by this run's clock. */
    public Run(String boot, double bootSeconds, double startSeconds, boolean isAfterStep) {
        this.boot = boot;
        this.bootSeconds = bootSeconds;
        this.startSeconds = startSeconds;
        this.isAfterStep = isAfterStep;
        endSeconds = startSeconds;
    }

    /** Moves all its entries. */
    public synchronized void addCorrection(double seconds) {
        correctionSeconds += seconds;
    }

    @Override
    public int compareTo(Run other) {
        return Long.compare(number, other.number);
    }
}
