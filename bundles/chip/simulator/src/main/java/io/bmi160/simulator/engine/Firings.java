package io.bmi160.simulator.engine;

import io.bmi160.simulator.Engine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** The truth about when each engine fired, in bounded memory. It outlives resets. */
public final class Firings {
    private static final int MOST_KEPT = 4096;

    private final LongUnaryOperator nanosOfTick;
    private final Map<Engine, Ring> rings = new EnumMap<>(Engine.class);

    public Firings(LongUnaryOperator nanosOfTick) {
        this.nanosOfTick = nanosOfTick;
    }

    public long count(Engine engine) {
        Ring ring = rings.get(engine);
        return ring == null ? 0 : ring.count;
    }

    /** Returns the newest host times, oldest first. */
    public List<Long> nanos(Engine engine) {
        List<Long> times = new ArrayList<>();
        Ring ring = rings.get(engine);
        if (ring != null) {
            for (long i = Math.max(0, ring.count - MOST_KEPT); i < ring.count; i++) {
                times.add(ring.nanos[(int) (i % MOST_KEPT)]);
            }
        }
        return Collections.unmodifiableList(times);
    }

    void add(Engine engine, long tick) {
        Ring ring = rings.computeIfAbsent(engine, first -> new Ring());
        ring.nanos[(int) (ring.count++ % MOST_KEPT)] = nanosOfTick.applyAsLong(tick);
    }

    private static final class Ring {
        final long[] nanos = new long[MOST_KEPT];
        long count;
    }
}
