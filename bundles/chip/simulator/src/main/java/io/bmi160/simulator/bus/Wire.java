package io.bmi160.simulator.bus;

import io.bmi160.simulator.chip.Pins.Drive;

/** How the host has wired one interrupt pin. Immutable. */
public final class Wire {
    final boolean activeLow;
    final boolean openDrain;

    public Wire(boolean activeLow, boolean openDrain) {
        this.activeLow = activeLow;
        this.openDrain = openDrain;
    }

    /** Left floating, an open-drain line is pulled up, and any other to its idle level. */
    boolean isHigh(Drive drive) {
        return drive == Drive.FLOATING ? openDrain || activeLow : drive == Drive.HIGH;
    }

    boolean isActive(Drive drive) {
        return isHigh(drive) != activeLow;
    }
}
