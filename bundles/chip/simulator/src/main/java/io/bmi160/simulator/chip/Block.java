package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;
import java.util.Set;

/** One functional block of the chip, with what all of them are connected to. */
class Block {
    final Registers registers;
    final Set<Variant> quirks;
    final Complaints complaints;

    Block(Registers registers, Set<Variant> quirks, Complaints complaints) {
        this.registers = registers;
        this.quirks = quirks;
        this.complaints = complaints;
    }

    /** Connects it to the same as another block. */
    Block(Block shared) {
        this(shared.registers, shared.quirks, shared.complaints);
    }

    final boolean has(Variant quirk) {
        return quirks.contains(quirk);
    }
}
