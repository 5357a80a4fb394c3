package io.bmi160.simulator;

import java.time.Duration;
import org.osgi.annotation.versioning.ConsumerType;

/** What a camera or a tachometer puts on an interrupt pin. Times count from when the chip was built. */
@ConsumerType
public interface PinSignal {
    /** Returns the level. At the moment of a change it is the new one. */
    boolean isHigh(long nanos);

    /** Returns the first change after a time, or {@link Long#MAX_VALUE} if none will come. */
    long nextChangeNanos(long nanos);

    /** Returns a level that never changes. */
    static PinSignal steady(boolean high) {
        return new PinSignal() {
            @Override
            public boolean isHigh(long nanos) {
                return high;
            }

            @Override
            public long nextChangeNanos(long nanos) {
                return Long.MAX_VALUE;
            }
        };
    }

    /** Returns a wave of 0.001 to 10000 Hz that is high for the first half of each period. */
    static PinSignal square(double hz) {
        if (!(hz >= 0.001 && hz <= 10_000)) {
            throw new IllegalArgumentException("A square wave of " + hz + " Hz is not allowed: use 0.001 to 10000");
        }
        long periodNanos = Math.round(1e9 / hz);
        return new Pulses(0, periodNanos, periodNanos / 2);
    }

    /** Returns endless high pulses on a low line. */
    static PinSignal pulses(Duration first, Duration period, Duration width) {
        return new Pulses(first.toNanos(), period.toNanos(), width.toNanos());
    }
}
