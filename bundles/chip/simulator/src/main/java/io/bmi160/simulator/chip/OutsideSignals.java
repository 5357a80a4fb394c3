package io.bmi160.simulator.chip;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.chip.Pins.Drive;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/** The devices that drive the interrupt pins from outside. They know nothing of the chip's resets. */
public final class OutsideSignals {
    private final Map<InterruptPin, LongPredicate> levels = new EnumMap<>(InterruptPin.class);
    private final Map<InterruptPin, LongUnaryOperator> nextChanges = new EnumMap<>(InterruptPin.class);
    private final Pins pins;
    private final long originNanos;
    private long nextNanos = Chip.NEVER;

    OutsideSignals(Pins pins, long originNanos) {
        this.pins = pins;
        this.originNanos = originNanos;
    }

    public void connect(InterruptPin pin, LongPredicate isHigh, LongUnaryOperator nextChangeNanos) {
        levels.put(pin, isHigh);
        nextChanges.put(pin, nextChangeNanos);
    }

    public void release(InterruptPin pin) {
        nextChanges.remove(pin);
        pins.setOutside(pin, Drive.FLOATING);
    }

    long nextNanos() {
        return nextNanos;
    }

    /** Puts the present levels on the pins. */
    void step(long nowNanos) {
        long nanos = nowNanos - originNanos;
        nextNanos = Chip.NEVER;
        nextChanges.forEach((pin, nextChange) -> {
            pins.setOutside(pin, Objects.requireNonNull(levels.get(pin)).test(nanos) ? Drive.HIGH : Drive.LOW);
            long changeNanos = nextChange.applyAsLong(nanos);
            if (changeNanos <= nanos) {
                throw new IllegalStateException(
                        "The signal on " + pin + " gave a next change that is not after " + nanos + " ns");
            }
            nextNanos = Math.min(nextNanos, changeNanos == Chip.NEVER ? Chip.NEVER : originNanos + changeNanos);
        });
    }
}
