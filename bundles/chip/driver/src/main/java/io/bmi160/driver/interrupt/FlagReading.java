package io.bmi160.driver.interrupt;

import io.bmi160.api.feature.InterruptStatus;

/** The newest reading of the flags. One object serves them all, since there may be hundreds in a second. */
public final class FlagReading implements InterruptStatus {
    /** Each listener sets this for itself. */
    public boolean isFirst;

    int flags;
    long readNanos;
    long roseNanos;
    long uncertaintyNanos;
    boolean followsReset;

    @Override
    public int flags() {
        return flags;
    }

    @Override
    public long readNanos() {
        return readNanos;
    }

    @Override
    public long roseNanos() {
        return roseNanos;
    }

    @Override
    public long uncertaintyNanos() {
        return uncertaintyNanos;
    }

    @Override
    public boolean followsReset() {
        return followsReset;
    }

    @Override
    public boolean isFirst() {
        return isFirst;
    }
}
