package io.bmi160.driver.feature;

import io.bmi160.api.feature.InterruptStatus;

/** The newest look at the flags. One object serves them all, since there may be hundreds in a second. */
final class FlagLook implements InterruptStatus {
    int flags;
    long readNanos;
    long roseNanos;
    long uncertaintyNanos;
    boolean followsReset;
    boolean first;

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
        return first;
    }
}
