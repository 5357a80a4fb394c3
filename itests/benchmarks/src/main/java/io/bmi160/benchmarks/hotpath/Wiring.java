package io.bmi160.benchmarks.hotpath;

import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.util.Map;

/** The ways in which the benchmarks attach a chip. */
enum Wiring {
    SPI_TIMER("SPI 10 MHz, timer", BusType.SPI_4_WIRE, 10_000_000, false),
    SPI_INTERRUPT("SPI 10 MHz, interrupt", BusType.SPI_4_WIRE, 10_000_000, true),
    I2C_TIMER("I2C 400 kHz, timer", BusType.I2C, 400_000, false),
    I2C_INTERRUPT("I2C 400 kHz, interrupt", BusType.I2C, 400_000, true);

    /** The driver's settings in every benchmark. */
    static final Map<String, Object> KEYS = Map.of("accel.rate.hz", 1600, "gyro.rate.hz", 1600, "latency.ms", 20);

    final String label;
    final int speedHz;
    final boolean hasLine;
    private final BusType type;

    Wiring(String label, BusType type, int speedHz, boolean hasLine) {
        this.label = label;
        this.type = type;
        this.speedHz = speedHz;
        this.hasLine = hasLine;
    }

    boolean isI2c() {
        return type == BusType.I2C;
    }

    /** Returns the bytes that a read takes beyond the register's number and the data: I2C sends the address twice. */
    int addressBytes() {
        return isI2c() ? 2 : 0;
    }

    long wireNanos(int bytes) {
        return (bytes + addressBytes()) * (isI2c() ? 9_000_000_000L : 8_000_000_000L) / speedHz;
    }

    SimulatedChip.Builder chip() {
        SimulatedChip.Builder chip = SimulatedChip.builder().bus(type, speedHz).motion(Motion.still());
        return hasLine ? chip.interruptLine(InterruptPin.INT1, false, false) : chip;
    }
}
