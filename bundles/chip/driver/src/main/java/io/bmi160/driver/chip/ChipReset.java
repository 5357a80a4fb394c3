package io.bmi160.driver.chip;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.NoAnswerException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings a chip from any state to that after reset, and never writes to a part that says it is another. */
public final class ChipReset {
    /** The wait after the transfer that selects SPI. Zephyr found 100 µs too short on one board. */
    public static final long SPI_SELECT_NANOS = 200_000;

    private static final int SOFT_RESET = 0xB6;
    private static final int IF_CONF_SPI3 = 0x01;
    private static final int[] PAGING_COMMANDS = {0x37, 0x9A, 0xC0};
    private static final int PAGING_ON_FIRST_PAGE = 0x80;
    /** What Linux and Bosch's own library wait. Others wait 100 ms, so the id is asked for until then. */
    private static final long RESET_NANOS = 1_000_000;

    private static final long RESET_RETRY_NANOS = 10_000_000;
    private static final int RESET_RETRIES = 10;
    private static final int MARK = 0x5A;
    private static final int NVM_READY = 0x10;
    private static final long NVM_LOADING_NANOS = 25_000_000;

    private final Consumer<RegisterBus> beforeReset;
    private final byte[] first = new byte[8];
    private @Nullable ChipIdentity part;
    private int seenMark;
    /** Whether the chip has not answered since it was told to reset. One board took seconds to come back. */
    private boolean stillResetting;

    /** Lends the bus to {@code beforeReset} whenever a chip of ours is about to be reset. */
    public ChipReset(Consumer<RegisterBus> beforeReset) {
        this.beforeReset = beforeReset;
    }

    /** Identifies the chip and resets it. */
    public ChipIdentity identifyAndReset(RegisterBus bus, boolean acceptUntested) throws IOException {
        bus.setPower(false, false);
        readFirstRegisters(bus);
        if (readsAllZero()) {
            leaveHiddenPage(bus);
            readFirstRegisters(bus);
        }
        ChipIdentity found = ChipIdentity.accept(first[0] & 0xFF, first[1] & 0xFF, bus.isSpi(), acceptUntested);
        // Resetting a slow chip again would keep it from ever answering in time.
        if (!(stillResetting && found == part && first[Register.PMU_STATUS] == 0)) {
            part = found;
            softReset(bus);
            stillResetting = true;
            awaitId(bus);
        }
        stillResetting = false;
        if (first[Register.PMU_STATUS] != 0) {
            throw ChipFault.lasting("The chip ignores a reset. Check its power and wiring.");
        }
        // Until then the NVM is still being copied into its registers. Other drivers do not ask, so a "no" is no fault.
        bus.awaitStatus(NVM_READY, NVM_LOADING_NANOS);
        return found;
    }

    /** Returns whether a chip of ours has been found, which may therefore be running. */
    public boolean hasFoundChip() {
        return part != null;
    }

    /**
     * Leaves the chip suspended, if it still is the same part. A reset does that at once, whatever is going on. The last
     * read also selects SPI again: in I2C mode the chip would listen to the traffic of other devices.
     *
     * @return whether the chip was seen to be suspended
     */
    public boolean suspend(RegisterBus bus) throws BusException {
        bus.setPower(false, false);
        readFirstRegisters(bus);
        if (!isSamePart()) {
            return false;
        }
        softReset(bus);
        readFirstRegisters(bus);
        return isSamePart() && first[Register.PMU_STATUS] == 0;
    }

    /**
     * Leaves a value in a register of a suspended chip of ours. Once that reads otherwise, the chip has been unplugged,
     * replaced or without power, however briefly. One that takes no write keeps the value that it has.
     */
    public void mark(RegisterBus bus) throws BusException {
        selectSpi(bus);
        if (ChipIdentity.recognise(bus.read(Register.CHIP_ID), 0, false)
                .filter(ChipIdentity::hasBmi160Registers)
                .isPresent()) {
            // The watermark does nothing while the FIFO is off.
            bus.write(Register.FIFO_CONFIG_0, MARK);
        }
        seenMark = bus.read(Register.FIFO_CONFIG_0);
    }

    public boolean isMarkIntact(RegisterBus bus) throws BusException {
        return bus.read(Register.FIFO_CONFIG_0) == seenMark;
    }

    private boolean isSamePart() {
        return part != null && (first[Register.CHIP_ID] & 0xFF) == part.id;
    }

    private void awaitId(RegisterBus bus) throws IOException {
        for (int retry = 0; retry <= RESET_RETRIES; retry++) {
            try {
                readFirstRegisters(bus);
                if (isSamePart()) {
                    return;
                }
            } catch (NoAnswerException notYet) {
                // On I2C this is what a chip that is still starting looks like.
            }
            bus.rest(RESET_RETRY_NANOS);
        }
        throw ChipFault.lasting("The chip did not come up from a reset. Check its power and wiring.");
    }

    private void softReset(RegisterBus bus) throws BusException {
        beforeReset.accept(bus);
        bus.write(Register.CMD, SOFT_RESET);
        bus.rest(RESET_NANOS);
    }

    private void readFirstRegisters(RegisterBus bus) throws BusException {
        selectSpi(bus);
        if (bus.connection.type() == BusType.SPI_3_WIRE) {
            // The one write that comes before the id: without it the chip cannot answer on three wires.
            bus.write(Register.IF_CONF, IF_CONF_SPI3);
        }
        bus.read(Register.CHIP_ID, first, first.length);
    }

    /** The chip wakes up as an I2C device, and the first rising edge of chip select changes that. */
    public static void selectSpi(RegisterBus bus) throws BusException {
        if (bus.isSpi()) {
            bus.read(Register.PAGE);
            bus.rest(SPI_SELECT_NANOS);
        }
    }

    private boolean readsAllZero() {
        for (byte value : first) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    /** Other drivers use an undocumented page, and a chip left there reads zeros. This is Chrome EC's way out. */
    private static void leaveHiddenPage(RegisterBus bus) throws BusException {
        for (int command : PAGING_COMMANDS) {
            bus.write(Register.CMD, command);
        }
        bus.write(Register.PAGE, PAGING_ON_FIRST_PAGE);
        bus.write(Register.PAGE, 0);
    }
}
