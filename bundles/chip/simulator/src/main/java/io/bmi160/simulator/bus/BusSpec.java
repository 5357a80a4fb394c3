package io.bmi160.simulator.bus;

import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import java.util.EnumMap;
import java.util.Map;

/** The wiring and the host. The builder fills it in, and a bus copies from it what it needs. */
public final class BusSpec {
    /** The lowest clock rate that is simulated. */
    public static final int SLOWEST_HZ = 10_000;

    public BusType type = BusType.SPI_4_WIRE;
    public int speedHz = 10_000_000;
    public boolean speedKnown = true;
    public int maxReadBytes = 4096;
    public int watchdogMillis;
    public long hostDelayNanos;
    public final Map<InterruptPin, Wire> wires = new EnumMap<>(InterruptPin.class);

    /** Returns the highest clock rate that the datasheet allows. */
    public static int fastestHz(BusType type) {
        return type == BusType.I2C ? 1_000_000 : 10_000_000;
    }
}
