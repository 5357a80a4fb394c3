package io.bmi160.driver.setup;

import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.ChipMonitor;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.fifo.FifoReader;
import io.bmi160.driver.fifo.SampleSink;
import io.bmi160.driver.fifo.Timeline;
import io.bmi160.driver.time.SensorClock;
import java.io.IOException;
import java.util.function.DoubleConsumer;

/** One chip from a reset until it is given up: what the driver knows of it, and its FIFO's reader. */
public final class LiveChip {
    public final RegisterBus bus;
    public final ChipRegisters registers;
    public final SensorClock clock = new SensorClock();
    public final ChipPower power;
    public final ChipMonitor monitor;
    public final Timeline timeline;
    public final FifoReader reader;

    /** Reads the registers of a chip that has just been reset. */
    public LiveChip(RegisterBus bus, ChipIdentity part, SampleSink samples, DoubleConsumer onTemperatureCelsius)
            throws IOException {
        this.bus = bus;
        registers = new ChipRegisters(bus);
        power = new ChipPower(bus, clock::rateMayChange);
        monitor = new ChipMonitor(bus, part, registers, power);
        timeline = new Timeline(samples, FifoLoad.lateTicks(bus.byteNanos));
        reader = new FifoReader(bus, clock, timeline, onTemperatureCelsius, power, registers);
    }
}
