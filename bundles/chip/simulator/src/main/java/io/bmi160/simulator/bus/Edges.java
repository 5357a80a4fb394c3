package io.bmi160.simulator.bus;

import java.util.ArrayDeque;
import java.util.Queue;

/** The edges of one open line, from when the chip makes them until the host takes them in. */
final class Edges {
    /** A transfer is played ahead of the clock, so the edges during it have yet to come. */
    private final Queue<Long> ahead = new ArrayDeque<>();

    private long come;
    private long lastComeNanos;
    private long taken;
    private long lastTakenNanos;

    void add(long nanos, long nowNanos) {
        ahead.add(nanos);
        catchUp(nowNanos);
    }

    void addPast(long count, long lastNanos) {
        come += count;
        lastComeNanos = lastNanos;
    }

    /** Returns whether any were new. */
    boolean takeIn(long nowNanos) {
        catchUp(nowNanos);
        boolean any = come != taken;
        taken = come;
        lastTakenNanos = lastComeNanos;
        return any;
    }

    long nextNanos() {
        return ahead.isEmpty() ? Long.MAX_VALUE : ahead.element();
    }

    long taken() {
        return taken;
    }

    long lastTakenNanos() {
        return lastTakenNanos;
    }

    private void catchUp(long nowNanos) {
        while (nextNanos() <= nowNanos) {
            addPast(1, ahead.remove());
        }
    }
}
