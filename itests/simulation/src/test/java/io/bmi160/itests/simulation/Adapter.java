package io.bmi160.itests.simulation;

import io.bmi160.api.bus.BusConnector;
import io.bmi160.simulator.SimulatedAdapter;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** The adapters that tests put in front of the chip, with the longest read that each carries. */
@SuppressWarnings("ImmutableEnumChecker")
enum Adapter implements UnaryOperator<BusConnector> {
    SOUND(Integer.MAX_VALUE, bus -> bus),
    EIGHT_BIT_LENGTH(255, SimulatedAdapter::withEightBitLength),
    SPLITS_AT_180(180, bus -> SimulatedAdapter.splittingReads(bus, 180)),
    SPLITS_AT_60(60, bus -> SimulatedAdapter.splittingReads(bus, 60)),
    ENDS_AT_256(256, bus -> SimulatedAdapter.endingReads(bus, 256)),
    TIMES_OUT_AT_220(220, bus -> SimulatedAdapter.timingOut(bus, 220)),
    /** This and the next take every byte from the chip, so that the FIFO's count shows nothing. */
    OVERWRITES_WITH_ZEROS(255, bus -> overwriting(bus, length -> length % 256, 0x00)),
    OVERWRITES_WITH_ONES(256, bus -> overwriting(bus, length -> Math.min(length, 256), 0xFF));

    final int soundBytes;
    private final UnaryOperator<BusConnector> wrapper;

    Adapter(int soundBytes, UnaryOperator<BusConnector> wrapper) {
        this.soundBytes = soundBytes;
        this.wrapper = wrapper;
    }

    /** Returns up to two of them, one behind the other. */
    static UnaryOperator<BusConnector> draw(Random random) {
        Adapter outer = values()[random.nextInt(values().length)];
        Adapter inner = random.nextBoolean() ? SOUND : values()[random.nextInt(values().length)];
        return bus -> outer.apply(inner.apply(bus));
    }

    @Override
    public BusConnector apply(BusConnector bus) {
        return wrapper.apply(bus);
    }

    private static BusConnector overwriting(BusConnector bus, IntUnaryOperator keptBytes, int padding) {
        return new SimulatedAdapter(bus, (inner, write, writeLength, read, readLength) -> {
            inner.transfer(write, writeLength, read, readLength);
            Arrays.fill(read, keptBytes.applyAsInt(readLength), readLength, (byte) padding);
        });
    }
}
