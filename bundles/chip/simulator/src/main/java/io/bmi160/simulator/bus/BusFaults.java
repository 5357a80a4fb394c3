package io.bmi160.simulator.bus;

/** The injected faults that wait for a transfer. Guarded by the chip's monitor. */
public final class BusFaults {
    public static final int NONE = -1;

    public int transfersToFail;
    public int writesToDrop;
    public int fifoBytesBeforeFailure = NONE;
    public int stuckValue = NONE;
    public int readLimitBytes = Integer.MAX_VALUE;
    public boolean readLimitIsKnown;
    public double slowness = 1;
    public boolean corruptsFifoRead;
    public boolean disconnected;
    public long stallBeforeNanos;
    public long stallAfterNanos;
}
