package io.bmi160.events.engine;

import java.util.Map;
import java.util.function.IntFunction;

/** What it takes to make events of an engine's flag. Immutable. */
public final class FlagSpec {
    /** How far the chip's clock may be slow. Without the gyroscope it runs on an RC oscillator. */
    private static final double CLOCK_TOLERANCE = 1.04;

    private static final int SAMPLES_TO_START = 4;

    /** The longest that the engine takes from the start of its condition to its flag. */
    public final long delayNanos;
    /** How long a lasting condition must be gone for the next one to be a new event. */
    public final long rearmNanos;
    /** The time between two samples. */
    public final long periodNanos;

    private final IntFunction<Map<String, Object>> details;

    FlagSpec(double delayMs, double rearmMs, double rateHz, IntFunction<Map<String, Object>> details) {
        this.delayNanos = Math.round(delayMs * 1e6 * CLOCK_TOLERANCE);
        this.rearmNanos = Math.round(rearmMs * 1e6);
        this.periodNanos = Math.round(1e9 / rateHz);
        this.details = details;
    }

    /** Returns the longest that an engine which starts afresh takes to show a condition that holds already. */
    public long restartNanos() {
        return delayNanos + SAMPLES_TO_START * periodNanos;
    }

    /** Returns an event's details, along the user's axes. */
    public Map<String, Object> details(int flags) {
        return details.apply(flags);
    }
}
