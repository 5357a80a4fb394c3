package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;
import java.util.Set;

/** What every engine is connected to. */
final class Wiring {
    final Registers registers;
    final Latch latch;
    final Firings firings;
    final Set<Variant> quirks;

    Wiring(Registers registers, Latch latch, Firings firings, Set<Variant> quirks) {
        this.registers = registers;
        this.latch = latch;
        this.firings = firings;
        this.quirks = quirks;
    }
}
