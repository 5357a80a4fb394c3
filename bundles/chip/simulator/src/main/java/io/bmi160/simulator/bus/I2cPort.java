package io.bmi160.simulator.bus;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.NoAnswerException;
import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.register.Reg;

/** I2C: nine clocks a byte, and the device's address before each direction. */
final class I2cPort extends Port {
    private int pointer;
    private long pointerResets;

    I2cPort(Chip chip, BusSpec spec, BusFaults faults) {
        super(chip, spec, faults, 9);
    }

    @Override
    void exchange(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
        if (!isListening() || chip.interfaceMode.isSpiForced()) {
            clock(1);
            throw new NoAnswerException(
                    "The simulated chip did not acknowledge its I2C address: it is disconnected, has no"
                            + " power, is starting or was switched to SPI");
        }
        // A read with no register address begins at the last one that was written.
        if (writeLength > 0 || pointerResets != chip.startUp.resets()) {
            pointer = writeLength > 0 ? write[0] & (Reg.COUNT - 1) : Reg.CHIP_ID;
            pointerResets = chip.startUp.resets();
        }
        if (writeLength > 0 && write[0] < 0) {
            chip.complaints.add("there is no register " + Reg.hex(write[0] & 0xFF) + ": I2C has no read bit");
        }
        boolean admitted = idleRules.admits(pointer);
        if (writeLength > 0) {
            clock(2);
        }
        if (writeLength > 1) {
            writeBurst(pointer, write, writeLength, admitted);
        }
        if (readLength > 0) {
            if (writeLength > 1) {
                chip.complaints.add("read straight after the write to " + Reg.hex(pointer) + ": use two transfers");
            }
            clock(1);
            readBurst(pointer, 0, read, 0, readLength);
        }
    }
}
