package io.bmi160.simulator.bus;

/** The injected faults that wait for a transfer. Guarded by the chip's monitor. */
final class BusFaults {
    static final int NONE = -1;

    int transfersToFail;
    int writesToDrop;
    int fifoBytesBeforeFailure = NONE;
    int stuckValue = NONE;
    int readLimitBytes = Integer.MAX_VALUE;
    boolean readLimitIsKnown;
    double slowness = 1;
    boolean corruptsFifoRead;
    boolean disconnected;
    long stallBeforeNanos;
    long stallAfterNanos;
}
