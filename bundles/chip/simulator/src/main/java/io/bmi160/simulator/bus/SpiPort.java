package io.bmi160.simulator.bus;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.Arrays;

/** SPI: a read bit and an address, then data. Nothing acknowledges, so a chip that does not answer reads as idle wire. */
final class SpiPort extends Port {
    /** Not in the datasheet: one board needed more than 100 µs, and 150 µs served it. */
    private static final long SLOW_SELECTION_NANOS = 150_000;

    private static final byte UNDRIVEN = (byte) 0xFF;

    private final boolean threeWire;
    private final long selectionNanos;
    private long selectedAtResets = -1;
    private long missedAtResets = -1;
    private long selectedFromNanos;

    SpiPort(Chip chip, BusSpec spec, BusFaults faults) {
        super(chip, spec, faults, 8);
        selectionNanos = chip.has(Variant.SLOW_SPI_SELECTION) ? SLOW_SELECTION_NANOS : 0;
        threeWire = spec.type == BusType.SPI_3_WIRE;
    }

    @Override
    void exchange(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
        // A chip without power drags the line low.
        Arrays.fill(read, 0, readLength, chip.startUp.isPowered() || faults.disconnected ? UNDRIVEN : 0);
        if (!isListening()) {
            missedAtResets = chip.startUp.isOverdue() ? chip.startUp.resets() : missedAtResets;
            clock(writeLength + readLength);
        } else if (chip.interfaceMode.isI2cForced()) {
            chip.complaints.add("an SPI transfer was lost: OIS mode in 0x6B needs an I2C host");
            clock(writeLength + readLength);
        } else if (writeLength == 0) {
            chip.complaints.add("an SPI transfer must begin with a register address");
            clock(readLength);
        } else if (!isSelected()) {
            select(write[0], writeLength + readLength);
        } else {
            selectedAtResets = chip.startUp.resets();
            int address = write[0] & (Reg.COUNT - 1);
            boolean admitted = idleRules.admits(address);
            clock(1);
            if (write[0] < 0) {
                answer(address, writeLength - 1, read, readLength);
            } else {
                take(address, write, writeLength, readLength, admitted);
            }
        }
    }

    @Override
    void strandOnHiddenPage() {
        super.strandOnHiddenPage();
        selectedAtResets = chip.startUp.resets();
        selectedFromNanos = chip.nowNanos();
    }

    private boolean isSelected() {
        return chip.interfaceMode.isSpiForced()
                || (selectedAtResets == chip.startUp.resets() && chip.nowNanos() >= selectedFromNanos);
    }

    /** After each reset the chip speaks I2C until chip select rises, which costs it that transfer. */
    private void select(byte command, int bytes) {
        // If the chip came up late, the host may have selected it in good faith and in vain.
        if (command >= 0 && missedAtResets != chip.startUp.resets()) {
            chip.complaints.addUnlessExcused("the write to " + Reg.hex(command)
                    + " was lost: after a reset, select SPI by reading 0x7F, then wait 150 µs");
        }
        clock(bytes);
        if (selectedAtResets != chip.startUp.resets()) {
            selectedAtResets = chip.startUp.resets();
            selectedFromNanos = chip.nowNanos() + selectionNanos;
        }
    }

    private void answer(int address, int unheard, byte[] read, int readLength) throws BusException {
        if (!chip.identity.sendsDummyByte() || unheard + readLength == 0) {
            readBurst(address, unheard, read, 0, readLength);
        } else if (unheard > 0) {
            clock(1);
            readBurst(address, unheard - 1, read, 0, readLength);
        } else {
            clock(1);
            read[0] = 0;
            readBurst(address, 0, read, 1, readLength);
        }
        if (chip.interfaceMode.isThreeWire() != threeWire) {
            // The chip answered on the pin that the host does not listen to.
            Arrays.fill(read, 0, readLength, UNDRIVEN);
        }
    }

    private void take(int address, byte[] write, int writeLength, int readLength, boolean admitted) {
        if (writeLength > 1) {
            writeBurst(address, write, writeLength, admitted);
        }
        if (readLength > 0) {
            chip.complaints.add("read from " + Reg.hex(address) + " without the read bit, which writes: set bit 7");
            clock(readLength);
        }
    }
}
