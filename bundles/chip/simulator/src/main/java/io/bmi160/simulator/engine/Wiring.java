package io.bmi160.simulator.engine;

import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.chip.Registers;
import java.util.Set;

/** What every engine is connected to. */
final class Wiring {
    final Registers registers;
    final Latch latch;
    final Firings firings;
    final Set<Quirk> quirks;

    Wiring(Registers registers, Latch latch, Firings firings, Set<Quirk> quirks) {
        this.registers = registers;
        this.latch = latch;
        this.firings = firings;
        this.quirks = quirks;
    }
}
