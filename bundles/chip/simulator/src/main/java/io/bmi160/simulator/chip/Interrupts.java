package io.bmi160.simulator.chip;

import io.bmi160.simulator.engine.Flag;
import io.bmi160.simulator.engine.Latch;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;

/** The flags that INT_STATUS and the pins show: the engines', the FIFO's and data ready, which never latches. */
final class Interrupts {
    private static final int DATA_READY_BITS = 0xE0;

    private final Registers registers;
    private final Fifo fifo;
    private final Latch latch;

    Interrupts(Registers registers, Fifo fifo, Latch latch) {
        this.registers = registers;
        this.fifo = fifo;
        this.latch = latch;
    }

    /** Returns the flags that are up and enabled. */
    int raised() {
        int enabled = registers.get(Reg.INT_EN_1);
        int ready = (registers.get(Reg.STATUS) & DATA_READY_BITS) != 0 ? Flag.DATA_READY & enabled : 0;
        return latch.raised() | ready | (latch.isOn() ? 0 : ofFifo());
    }

    /** The latch looks at the FIFO with each sample, so a flag that was cleared too early comes back with an edge. */
    void sampled(long tick) {
        if (latch.isOn()) {
            latch.raise(ofFifo(), tick);
        }
    }

    /** Takes the registers as they are now. */
    void configure(long nowTick) {
        boolean wasOn = latch.isOn();
        latch.configure(nowTick);
        latch.clear(Flag.OF_DATA & ~registers.get(Reg.INT_EN_1));
        if (!wasOn) {
            sampled(nowTick);
        }
    }

    private int ofFifo() {
        int enabled = registers.get(Reg.INT_EN_1);
        return ((enabled & Flag.WATERMARK) != 0 && fifo.isAboveWatermark() ? Flag.WATERMARK : 0)
                | ((enabled & Flag.FULL) != 0 && fifo.isFull() ? Flag.FULL : 0);
    }
}
