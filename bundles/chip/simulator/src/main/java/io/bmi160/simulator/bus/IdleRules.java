package io.bmi160.simulator.bus;

import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.register.Reg;

/** The pauses that the chip needs between transfers, from section 3.2.4 and table 28 of the datasheet. */
final class IdleRules {
    private static final long FAST_WRITE_GAP_NANOS = 2_000;
    private static final long SLOW_WRITE_GAP_NANOS = 450_000;
    private static final long LOW_POWER_I2C_GAP_NANOS = 400_000;

    private final Chip chip;
    private final boolean isI2c;
    private int writtenAddress;
    private long writeGapNanos;
    private long writeEndNanos;
    private long transferEndNanos;

    IdleRules(Chip chip, boolean isI2c) {
        this.chip = chip;
        this.isI2c = isI2c;
        writeEndNanos = chip.nowNanos();
        transferEndNanos = chip.nowNanos();
    }

    /** Judges an access that begins now, and returns whether the last write has had its time. */
    boolean admits(int address) {
        long sinceWriteNanos = chip.nowNanos() - writeEndNanos;
        if (sinceWriteNanos < writeGapNanos) {
            complain(address, sinceWriteNanos, "the write to " + Reg.hex(writtenAddress), writeGapNanos);
            return false;
        }
        long idleNanos = chip.nowNanos() - transferEndNanos;
        if (isI2c && chip.interfaceMode.isInLowPower() && idleNanos < LOW_POWER_I2C_GAP_NANOS) {
            complain(address, idleNanos, "another I2C transfer in low power", LOW_POWER_I2C_GAP_NANOS);
        }
        return true;
    }

    void wrote(int address, boolean fast) {
        writtenAddress = address;
        writeEndNanos = chip.nowNanos();
        writeGapNanos = fast ? FAST_WRITE_GAP_NANOS : SLOW_WRITE_GAP_NANOS;
    }

    void transferEnded() {
        transferEndNanos = chip.nowNanos();
    }

    private void complain(int address, long waitedNanos, String after, long neededNanos) {
        chip.complaints.addUnlessExcused("an access to " + Reg.hex(address) + " came " + waitedNanos / 1000
                + " µs after " + after + ": wait " + neededNanos / 1000 + " µs");
    }
}
