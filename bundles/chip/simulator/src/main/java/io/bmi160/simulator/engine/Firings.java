package io.bmi160.simulator.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** The truth about when each engine fired, in bounded memory. It outlives resets. */
public final class Firings {
    /** The API's {@code Engine}s, by the same names. */
    public enum Event {
        ANY_MOTION,
        SIGNIFICANT_MOTION,
        SLOW_MOTION,
        NO_MOTION,
        STEP,
        SINGLE_TAP,
        DOUBLE_TAP,
        ORIENTATION,
        FLAT,
        LOW_G,
        HIGH_G
    }

    private static final int MOST_KEPT = 4096;

    private final LongUnaryOperator nanosOfTick;
    private final Map<Event, Ring> rings = new EnumMap<>(Event.class);

    public Firings(LongUnaryOperator nanosOfTick) {
        this.nanosOfTick = nanosOfTick;
    }

    public long count(Event engine) {
        Ring ring = rings.get(engine);
        return ring == null ? 0 : ring.count;
    }

    /** Returns the newest host times, oldest first. */
    public List<Long> nanos(Event engine) {
        List<Long> times = new ArrayList<>();
        Ring ring = rings.get(engine);
        if (ring != null) {
            for (long i = Math.max(0, ring.count - MOST_KEPT); i < ring.count; i++) {
                times.add(ring.nanos[(int) (i % MOST_KEPT)]);
            }
        }
        return Collections.unmodifiableList(times);
    }

    void add(Event engine, long tick) {
        Ring ring = rings.computeIfAbsent(engine, first -> new Ring());
        ring.nanos[(int) (ring.count++ % MOST_KEPT)] = nanosOfTick.applyAsLong(tick);
    }

    private static final class Ring {
        final long[] nanos = new long[MOST_KEPT];
        long count;
    }
}
