package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.function.LongSupplier;

/** The register map as the host reads it: shadowing, computed registers and the side effects of reading. */
public final class RegisterReader extends Block {
    private final Identity identity;
    private final Power power;
    private final Fifo fifo;
    private final FifoReadout readout;
    private final Errors errors;
    private final Interrupts interrupts;
    private final HiddenPage hiddenPage;
    private final LongSupplier sensortime;
    private final int[] shadow = new int[Reg.FIFO_DATA];
    private int firstAddress;
    private boolean reachedFifo;
    private boolean fifoIsAwake;

    RegisterReader(
            Block shared,
            Identity identity,
            Power power,
            Fifo fifo,
            FifoReadout readout,
            Errors errors,
            Interrupts interrupts,
            HiddenPage hiddenPage,
            LongSupplier sensortime) {
        super(shared);
        this.identity = identity;
        this.power = power;
        this.fifo = fifo;
        this.readout = readout;
        this.errors = errors;
        this.interrupts = interrupts;
        this.hiddenPage = hiddenPage;
        this.sensortime = sensortime;
    }

    /** Freezes the data, the sensortime and the temperature as they are when the first data byte begins. */
    public void beginBurst(int address) {
        firstAddress = address;
        reachedFifo = false;
        for (int frozen = address; frozen < Reg.FIFO_DATA; frozen++) {
            shadow[frozen] = peek(frozen);
        }
    }

    /** Returns one byte of a burst. */
    int read(int address) {
        if (identity.isForeign() || hiddenPage.isSelected()) {
            return peek(address);
        }
        if (address == Reg.FIFO_DATA) {
            return readFifo();
        }
        if (address == Reg.FIFO_LENGTH && !has(Variant.FIFO_LENGTH_FROZEN_WITH_BURST)) {
            // The length is as of its own first byte, so in a longer burst it is newer than the sensortime.
            shadow[address] = peek(address);
            shadow[address + 1] = peek(address + 1);
        }
        int value = isShadowed(address) ? shadow[address] : peek(address);
        if (address == Reg.ERR_REG) {
            errors.clear();
        } else if (address >= Reg.DATA_MAG && address < Reg.SENSORTIME) {
            registers.setBit(Reg.STATUS, address < Reg.DATA_GYRO ? 5 : address < Reg.DATA_ACCEL ? 6 : 7, false);
        }
        return value;
    }

    /** Ends a burst, however far it got. */
    public void endBurst() {
        readout.endBurst();
    }

    /** Returns a register as it is now, without side effects. */
    public int peek(int address) {
        if (hiddenPage.isSelected() || (identity.isForeign() && address != Reg.CHIP_ID)) {
            return 0;
        }
        switch (address) {
            case Reg.CHIP_ID:
                return identity.chipId();
            case Reg.ERR_REG:
                return errors.value();
            case Reg.PMU_STATUS:
                return power.status();
            case Reg.SENSORTIME:
            case Reg.SENSORTIME + 1:
            case Reg.SENSORTIME + 2:
                return (int) (sensortime.getAsLong() >> (8 * (address - Reg.SENSORTIME))) & 0xFF;
            case Reg.INT_STATUS_0:
                return interrupts.raised() >> 8;
            case Reg.INT_STATUS_1:
                return interrupts.raised() & 0xFF;
            case Reg.FIFO_LENGTH:
                return shownLengthBytes() & 0xFF;
            case Reg.FIFO_LENGTH + 1:
                return shownLengthBytes() >> 8;
            case Reg.FIFO_DATA:
                return readout.first();
            default:
                return registers.get(address);
        }
    }

    private int shownLengthBytes() {
        boolean dozes = power.mode(StreamType.ACCEL) == Power.LOW_POWER && !power.allowsFifoRead();
        return has(Variant.FIFO_LENGTH_ZERO_IN_LOW_POWER) && dozes ? 0 : fifo.lengthBytes();
    }

    private int readFifo() {
        if (!reachedFifo) {
            reachedFifo = true;
            fifoIsAwake = power.allowsFifoRead();
            if (!fifoIsAwake) {
                complaints.addUnlessExcused("a burst from " + Reg.hex(firstAddress)
                        + " read the FIFO in suspend or low power: put a sensor in normal mode first");
            }
        }
        // A sleeping FIFO repeats its first byte.
        return fifoIsAwake ? readout.next() : readout.first();
    }

    private boolean isShadowed(int address) {
        if (has(Variant.SENSORTIME_TEARS) && firstAddress >= Reg.SENSORTIME && address < Reg.STATUS) {
            return false;
        }
        return (address >= Reg.DATA_MAG && address < Reg.STATUS)
                || (address >= Reg.TEMPERATURE && address < Reg.FIFO_DATA);
    }
}
