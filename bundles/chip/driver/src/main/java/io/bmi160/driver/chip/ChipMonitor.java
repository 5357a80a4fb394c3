package io.bmi160.driver.chip;

import java.io.IOException;

/** Keeps checking that the chip is as it was left, since it has no flag for a reset. */
public final class ChipMonitor {
    /** How often the chip is checked, unless the FIFO is read less often than that. */
    public static final long INTERVAL_NANOS = 100_000_000;

    private static final int FATAL_ERROR = 0x01;
    private static final int ERROR_CODE = 0x1E;

    private final RegisterBus bus;
    private final ChipIdentity part;
    private final ChipRegisters registers;
    private final ChipPower power;
    private final byte[] status = new byte[Register.PMU_STATUS + 1];
    private long dueNanos;
    private int lastErrors;
    private boolean registersNext;
    private boolean suspicious = true;

    /** Watches a chip that has just been reset. */
    public ChipMonitor(RegisterBus bus, ChipIdentity part, ChipRegisters registers, ChipPower power) {
        this.bus = bus;
        this.part = part;
        this.registers = registers;
        this.power = power;
    }

    /** Makes the next check a complete one, and due at once. */
    public void suspect() {
        suspicious = true;
    }

    /** Checks the chip if it is time to. Routine checks take turns, so that each costs one transfer. */
    public void checkIfDue() throws IOException {
        if (!suspicious && bus.nanoTime() - dueNanos < 0) {
            return;
        }
        if (suspicious || !registersNext) {
            checkStatus();
        }
        if (suspicious || registersNext) {
            registers.verify();
        }
        suspicious = false;
        registersNext = !registersNext;
        dueNanos = bus.nanoTime() + INTERVAL_NANOS;
    }

    /** Returns whether the chip showed a fatal error when it was last checked. Only cutting its power clears that. */
    public boolean hasFatalError() {
        return (lastErrors & FATAL_ERROR) != 0;
    }

    /** Returns the error code that it showed although its registers were as written; 0 if none. */
    public int errorCode() {
        return (lastErrors & ERROR_CODE) >> 1;
    }

    private void checkStatus() throws IOException {
        bus.read(Register.CHIP_ID, status, status.length);
        int id = status[Register.CHIP_ID] & 0xFF;
        int errors = status[Register.ERR_REG] & 0xFF;
        if (id != part.id) {
            throw ChipFault.suspected(ChipIdentity.whyUnknown(id));
        }
        power.noteDropout(status[Register.PMU_STATUS] & 0xFF);
        if (!power.matches(status[Register.PMU_STATUS] & 0xFF)) {
            throw ChipFault.suspected("The chip changed its power mode unasked, as it does when it is reset by a dip"
                    + " in its supply. Check its power, and that no other program uses the chip.");
        }
        if ((errors & ERROR_CODE) != 0 && (errors & ERROR_CODE) != (lastErrors & ERROR_CODE)) {
            // The datasheet calls the code a debugging aid. What counts is whether the settings are still the driver's.
            registers.verify();
        }
        lastErrors = errors;
    }
}
