package io.bmi160.driver.chip;

import io.bmi160.api.bus.BusException;

/**
 * A value that is left in a register of a suspended chip. Once it reads otherwise, the chip has been unplugged, replaced
 * or without power, however briefly.
 */
public final class ChipMark {
    /** The watermark does nothing while the FIFO is off, and this is not its reset value. */
    private static final int REGISTER = Register.FIFO_CONFIG_0;

    private static final int VALUE = 0x5A;

    private final int seen;

    /** Marks the chip if it is one of ours. One that takes no write keeps the value that it has. */
    public ChipMark(RegisterBus bus) throws BusException {
        ChipReset.selectSpi(bus);
        if (ChipIdentity.recognise(bus.read(Register.CHIP_ID), 0, false)
                .filter(ChipIdentity::hasBmi160Registers)
                .isPresent()) {
            bus.write(REGISTER, VALUE);
        }
        seen = bus.read(REGISTER);
    }

    /** Returns whether the register still reads the same. */
    public boolean isIntact(RegisterBus bus) throws BusException {
        return bus.read(REGISTER) == seen;
    }
}
