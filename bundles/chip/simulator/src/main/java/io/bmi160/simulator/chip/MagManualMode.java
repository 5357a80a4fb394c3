package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;

/** The secondary interface's manual mode: one transfer for each write of an address, with mag_man_op up meanwhile. */
final class MagManualMode extends Block {
    private static final int BUSY_BIT = 2;

    /** Nine clocks at 400 kHz. */
    private static final double BYTE_TICKS = 22_500 / Oscillator.NOMINAL_TICK_NANOS;

    /** A write has the device, the register and the value. A read has the device twice, and the register. */
    private static final int FRAMING_BYTES = 3;

    private final MagTransfers transfers;
    private final Power power;
    private long doneTick = Chip.NEVER;
    private int readBytes;

    MagManualMode(Block shared, MagTransfers transfers, Power power) {
        super(shared);
        this.transfers = transfers;
        this.power = power;
    }

    /** Takes a write before it is stored, since one that changes nothing starts a transfer all the same. */
    void hostWrites(int address, long nowTick) {
        if (address < Reg.MAG_IF_0 || address > Reg.MAG_IF_4) {
            return;
        }
        if (doneTick != Chip.NEVER) {
            complain(address, "a manual transfer is under way, and is lost; wait for bit 2 of STATUS to clear");
            stop();
        }
        if (address != Reg.MAG_IF_2 && address != Reg.MAG_IF_3) {
            return;
        }
        if (!transfers.isManual()) {
            if (power.mode(StreamType.MAG) != Power.SUSPEND) {
                complain(address, "data mode gives no access to the magnetometer; set bit 7 of 0x4C first");
            }
        } else if (power.mode(StreamType.MAG) != Power.NORMAL) {
            complain(address, "the secondary interface is not in normal mode; send 0x19 and wait for PMU_STATUS");
        } else if (!transfers.hasPins()) {
            complain(address, "the secondary interface is off; set bits 5:4 of 0x6B to 2");
        } else {
            readBytes = address == Reg.MAG_IF_2 ? transfers.burstBytes() : 0;
            doneTick = nowTick + 1 + (long) Math.ceil((FRAMING_BYTES + readBytes) * BYTE_TICKS);
            registers.setBit(Reg.STATUS, BUSY_BIT, true);
        }
    }

    void followPower() {
        if (power.mode(StreamType.MAG) == Power.SUSPEND) {
            stop();
        }
    }

    long doneTick() {
        return doneTick;
    }

    void finish(long nanos) {
        stop();
        if (readBytes == 0) {
            transfers.write(nanos);
        } else {
            transfers.read(readBytes, nanos);
        }
    }

    private void stop() {
        doneTick = Chip.NEVER;
        registers.setBit(Reg.STATUS, BUSY_BIT, false);
    }

    private void complain(int address, String rule) {
        complaints.addUnlessExcused("wrote to " + hex(address) + ": " + rule);
    }
}
