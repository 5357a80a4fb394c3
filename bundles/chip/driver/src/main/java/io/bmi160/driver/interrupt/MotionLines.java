package io.bmi160.driver.interrupt;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.InterruptPin;

/** The lines while motion interrupts have them: what edges have come, and whether any failed to. */
final class MotionLines {
    private static final InterruptPin[] PINS = InterruptPin.values();
    private static final int MISSES_OF_SILENT_LINE = 3;
    /** A flag that is not latched may be gone before the read, but not this often in a second. */
    private static final int BLANK_EDGES_OF_NOISY_LINE = 32;

    private static final long NOISE_WINDOW_NANOS = 1_000_000_000;

    /** The flags of INT_STATUS_0 and INT_STATUS_1 behind each bit of INT_MAP_0. */
    private static final int[] FLAGS_OF_MAP_BIT = {0x0801, 0x0400, 0x0006, 0x8000, 0x0010, 0x0020, 0x0040, 0x0080};

    private final InterruptInput input;
    private final BusClock clock;
    private final int[] wiredFlags = new int[PINS.length];
    private final long[] seenEdges = new long[PINS.length];
    private final int[] misses = new int[PINS.length];
    private int generation;
    private boolean carriesAll;
    private long noiseSinceNanos;
    private int blankEdges;
    private boolean wasNoisy;

    /** Starts without lines. */
    MotionLines(InterruptInput input, BusClock clock) {
        this.input = input;
        this.clock = clock;
        noiseSinceNanos = clock.nanoTime();
    }

    /** Takes the bits mapped to each pin, and the bits of all interrupts that are wanted. */
    void use(int toInt1, int toInt2, int wanted) {
        int carried = 0;
        for (InterruptPin pin : PINS) {
            int mapped = !input.isWired(pin) ? 0 : pin == InterruptPin.INT1 ? toInt1 : toInt2;
            carried |= mapped;
            wiredFlags[pin.ordinal()] = flagsOf(mapped);
            if (generation != input.generation()) {
                seenEdges[pin.ordinal()] = 0;
                misses[pin.ordinal()] = 0;
            }
        }
        generation = input.generation();
        carriesAll = carried == wanted;
    }

    /** Returns whether an edge would announce the next flag. A pin that is active already has none to give. */
    boolean announcesNext(int flags) {
        for (int pin = 0; pin < PINS.length; pin++) {
            if ((flags & wiredFlags[pin]) != 0 || misses[pin] > 0) {
                return false;
            }
        }
        return carriesAll;
    }

    /** Returns whether an edge has come since {@link #takeEdges}. */
    boolean hasEdge() {
        return hasEdge(InterruptPin.INT1) || hasEdge(InterruptPin.INT2);
    }

    /**
     * Finds the edge that new flags gave, and holds it against a line if there is none.
     *
     * @param standing the flags that were up at {@code sinceNanos}
     * @return the edge's time, or {@code sinceNanos} if there is none, or some new flag may be older than it
     */
    long edgeOf(int flags, int standing, long sinceNanos, long readNanos) {
        int unannounced = flags & ~standing & flagsOf(0xFF);
        if (!input.isOpen() || unannounced == 0) {
            return sinceNanos;
        }
        // A read by the clock may come before the edge has been taken in.
        input.await(clock, clock.nanoTime());
        long edgeNanos = sinceNanos;
        for (InterruptPin pin : PINS) {
            int wired = wiredFlags[pin.ordinal()];
            if ((flags & wired) == 0 || (standing & wired) != 0) {
                continue;
            }
            if (!hasEdge(pin)) {
                noteMiss(pin);
            } else if (input.lastEdgeNanos(pin) - sinceNanos > 0 && input.lastEdgeNanos(pin) - readNanos <= 0) {
                boolean earliest = edgeNanos == sinceNanos || input.lastEdgeNanos(pin) - edgeNanos < 0;
                edgeNanos = earliest ? input.lastEdgeNanos(pin) : edgeNanos;
                unannounced &= ~wired;
            }
        }
        // The step counter raises its flag without anybody routing it.
        return (unannounced & ~1) == 0 ? edgeNanos : sinceNanos;
    }

    /** Takes the edges from before a read as served, and judges the line by what that read has found. */
    void takeEdges(int flags, long readNanos) {
        if (readNanos - noiseSinceNanos > NOISE_WINDOW_NANOS) {
            noiseSinceNanos = readNanos;
            wasNoisy = blankEdges > 0;
            blankEdges = 0;
        }
        for (InterruptPin pin : PINS) {
            if (!hasEdge(pin) || input.lastEdgeNanos(pin) - readNanos > 0) {
                continue;
            }
            seenEdges[pin.ordinal()] = input.edges(pin);
            misses[pin.ordinal()] = 0;
            if ((flags & wiredFlags[pin.ordinal()]) == 0) {
                if (++blankEdges % BLANK_EDGES_OF_NOISY_LINE == 0) {
                    input.giveUpAsNoisy(readNanos);
                }
            } else if (misses[0] + misses[1] + blankEdges == 0 && !wasNoisy) {
                input.confirmWorking();
            }
        }
    }

    private boolean hasEdge(InterruptPin pin) {
        return input.isOpen() && wiredFlags[pin.ordinal()] != 0 && input.edges(pin) != seenEdges[pin.ordinal()];
    }

    private void noteMiss(InterruptPin pin) {
        if (++misses[pin.ordinal()] == MISSES_OF_SILENT_LINE) {
            input.warnOfSilence(pin);
        }
    }

    private static int flagsOf(int mapBits) {
        int flags = 0;
        for (int bit = 0; bit < FLAGS_OF_MAP_BIT.length; bit++) {
            flags |= (mapBits >> bit & 1) * FLAGS_OF_MAP_BIT[bit];
        }
        return flags;
    }
}
