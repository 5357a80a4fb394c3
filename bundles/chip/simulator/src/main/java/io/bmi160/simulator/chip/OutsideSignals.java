package io.bmi160.simulator.chip;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.PinSignal;
import io.bmi160.simulator.chip.Pins.Drive;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The devices that drive the interrupt pins from outside. They know nothing of the chip's resets. */
final class OutsideSignals {
    private final Map<InterruptPin, PinSignal> signals = new EnumMap<>(InterruptPin.class);
    private final Pins pins;
    private final long originNanos;
    private long nextNanos = Chip.NEVER;

    OutsideSignals(Pins pins, long originNanos) {
        this.pins = pins;
        this.originNanos = originNanos;
    }

    void connect(InterruptPin pin, @Nullable PinSignal signal) {
        if (signal == null) {
            signals.remove(pin);
            pins.setOutside(pin, Drive.FLOATING);
        } else {
            signals.put(pin, signal);
        }
    }

    long nextNanos() {
        return nextNanos;
    }

    /** Puts the present levels on the pins. */
    void step(long nowNanos) {
        long nanos = nowNanos - originNanos;
        nextNanos = Chip.NEVER;
        signals.forEach((pin, signal) -> {
            pins.setOutside(pin, signal.isHigh(nanos) ? Drive.HIGH : Drive.LOW);
            long changeNanos = signal.nextChangeNanos(nanos);
            if (changeNanos <= nanos) {
                throw new IllegalStateException(
                        "The signal on " + pin + " gave a next change that is not after " + nanos + " ns");
            }
            nextNanos = Math.min(nextNanos, changeNanos == Chip.NEVER ? Chip.NEVER : originNanos + changeNanos);
        });
    }
}
