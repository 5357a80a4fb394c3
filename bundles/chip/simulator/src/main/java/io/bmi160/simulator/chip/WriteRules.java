package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import org.jspecify.annotations.Nullable;

/** What is wrong with a write whatever state the chip is in. */
final class WriteRules {
    private WriteRules() {}

    /** Returns the objection, if there is one. Rates and filters are judged where they are decoded. */
    static @Nullable String objection(int address, int value) {
        int writable = Registers.writableBits(address);
        if (writable == 0) {
            return "the register is reserved or read-only";
        }
        if ((value & ~writable) != 0) {
            return "the reserved bits " + hex(value & ~writable) + " must be 0";
        }
        if (isReservedCode(address, value)) {
            return "the code is reserved";
        }
        if (address == Reg.INT_OUT_CTRL && Pins.asksOpenDrainForHigh(value)) {
            return "an open drain cannot drive high, so make the pin active low";
        }
        return null;
    }

    private static boolean isReservedCode(int address, int value) {
        switch (address) {
            case Reg.ACC_RANGE:
                return value != 0x03 && value != 0x05 && value != 0x08 && value != 0x0C;
            case Reg.GYR_RANGE:
                return value > 4;
            case Reg.MAG_CONF:
                return value < 1 || value > 11;
            case Reg.IF_CONF:
                return (value & 0x30) == 0x30;
            case Reg.SELF_TEST:
                return (value & 0x03) > 1;
            default:
                return false;
        }
    }
}
