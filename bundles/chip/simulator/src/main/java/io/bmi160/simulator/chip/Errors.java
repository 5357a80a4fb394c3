package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.EnumSet;
import java.util.Set;

/** ERR_REG, and the settings that earn an error code. */
final class Errors extends Block {
    static final int MAG_NOT_READY = 0x80;
    static final int NO_ANSWER = 0x20;

    private static final int DROPPED_COMMAND = 0x40;

    private enum Code {
        ACCEL_CONF(1, "the accelerometer has no such rate and filter"),
        GYRO_CONF(2, "the gyroscope has no such rate and filter"),
        UNFILTERED_INTERRUPT(3, "interrupts cannot use pre-filtered data while the accelerometer undersamples"),
        HEADERLESS_RATES(6, "a headerless FIFO needs all its sensors at one rate"),
        UNFILTERED_FIFO(7, "the FIFO cannot take pre-filtered data while the accelerometer undersamples");

        final int number;
        final String rule;

        Code(int number, String rule) {
            this.number = number;
            this.rule = rule;
        }
    }

    private final Fifo fifo;
    private final Set<Code> standing = EnumSet.noneOf(Code.class);
    private int heldCode;
    private int heldFlags;
    private boolean fatal;

    Errors(Block shared, Fifo fifo) {
        super(shared);
        this.fifo = fifo;
    }

    void reset() {
        standing.clear();
        clear();
    }

    int value() {
        boolean returns = heldCode == 0 && !standing.isEmpty() && has(Variant.STANDING_ERROR_RETURNS);
        int code = returns ? standing.iterator().next().number : heldCode;
        boolean spurious = code == 0 && has(Variant.SPURIOUS_ERROR_CODE);
        return (fatal ? 1 : 0) | heldFlags | (spurious ? Code.ACCEL_CONF.number : code) << 1;
    }

    void clear() {
        heldCode = 0;
        heldFlags = 0;
    }

    /** Neither a read nor a soft reset clears this flag. */
    void setFatal(boolean fatal) {
        this.fatal = fatal;
    }

    void secondaryFailed(int flag) {
        heldFlags |= has(Variant.SECONDARY_ERRORS_ARE_SILENT) ? 0 : flag;
    }

    void commandDropped() {
        heldFlags |= DROPPED_COMMAND;
    }

    /** Judges the settings after a register has changed. */
    void review(int address) {
        SensorSettings accel = SensorSettings.ofAccel(registers, quirks);
        SensorSettings gyro = SensorSettings.ofGyro(registers);
        boolean undersamples = registers.bit(Reg.ACC_CONF, 7);
        boolean unfilteredInterrupts = (registers.get(Reg.INT_DATA_0) | registers.get(Reg.INT_DATA_1)) != 0;
        // Periods are powers of two, so each is one bit.
        int periods = (fifo.takesAccel() ? accel.fifoPeriodTicks : 0)
                | (fifo.takesGyro() ? gyro.fifoPeriodTicks : 0)
                | (fifo.takesMag() ? MagDataMode.periodTicks(registers) : 0);
        judge(Code.ACCEL_CONF, !accel.legal, address);
        judge(Code.GYRO_CONF, !gyro.legal, address);
        judge(Code.UNFILTERED_INTERRUPT, undersamples && unfilteredInterrupts, address);
        judge(Code.HEADERLESS_RATES, !fifo.hasHeaders() && Integer.bitCount(periods) > 1, address);
        judge(Code.UNFILTERED_FIFO, undersamples && fifo.takesAccel() && !accel.fifoFiltered, address);
        if (address == Reg.ACC_CONF && undersamples && accel.legal && !accel.allowsLowPower) {
            complaints.add(lastWrite(address) + "the averaging leaves no time to sleep; the rate code must be 10 at"
                    + " most, and with the averaging code 11 at most");
        }
    }

    private void judge(Code code, boolean applies, int address) {
        if (!applies) {
            standing.remove(code);
            return;
        }
        boolean ofOneRegister = code == Code.ACCEL_CONF || code == Code.GYRO_CONF;
        boolean rewritten = ofOneRegister && address == (code == Code.ACCEL_CONF ? Reg.ACC_CONF : Reg.GYR_CONF);
        if (standing.add(code) || rewritten) {
            heldCode = heldCode == 0 ? code.number : heldCode;
            if (ofOneRegister) {
                complaints.add(lastWrite(address) + code.rule);
            } else {
                complaints.addUnlessExcused(lastWrite(address) + code.rule);
            }
        }
    }

    private String lastWrite(int address) {
        return "wrote " + hex(registers.get(address)) + " to " + hex(address) + ": ";
    }
}
