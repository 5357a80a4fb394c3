package io.bmi160.driver.pacing;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;

/** Lines of which one leads to a pin that is an input. That one counts as not wired, so that the chip never drives it. */
final class FreeLines implements InterruptLines {
    private final InterruptLines lines;
    private final InterruptPin free;

    FreeLines(InterruptLines lines, InterruptPin free) {
        this.lines = lines;
        this.free = free;
    }

    @Override
    public boolean isWired(InterruptPin pin) {
        return pin == free;
    }

    @Override
    public boolean isActiveLow(InterruptPin pin) {
        return lines.isActiveLow(pin);
    }

    @Override
    public boolean isOpenDrain(InterruptPin pin) {
        return lines.isOpenDrain(pin);
    }

    @Override
    public void await(long deadlineNanos) throws BusException {
        lines.await(deadlineNanos);
    }

    @Override
    public long edges(InterruptPin pin) {
        return pin == free ? lines.edges(pin) : 0;
    }

    @Override
    public long lastEdgeNanos(InterruptPin pin) {
        return lines.lastEdgeNanos(pin);
    }

    @Override
    public void wake() {
        lines.wake();
    }

    @Override
    public void close() {
        lines.close();
    }
}
