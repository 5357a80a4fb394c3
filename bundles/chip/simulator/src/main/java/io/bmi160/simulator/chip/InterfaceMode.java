package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;

/** How the chip's registers and power modes have it listen to the host. */
public final class InterfaceMode {
    private final Registers registers;
    private final Power power;

    InterfaceMode(Registers registers, Power power) {
        this.registers = registers;
        this.power = power;
    }

    /** Returns whether the interface takes quick writes and burst writes. */
    public boolean isFast() {
        return power.isFast();
    }

    public boolean isInLowPower() {
        return !power.isFast() && power.mode(StreamType.ACCEL) == Power.LOW_POWER;
    }

    public boolean isThreeWire() {
        return registers.bit(Reg.IF_CONF, 0);
    }

    public boolean isSpiForced() {
        return registers.bit(Reg.NV_CONF, 0) && !isI2cForced();
    }

    public boolean isI2cForced() {
        return OisInterface.isOn(registers);
    }
}
