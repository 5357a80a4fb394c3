package io.bmi160.simulator.mag;

import io.bmi160.api.Vector3;
import java.util.Arrays;

/** The BMM150's registers 0x42 to 0x52, and the measurements and self-tests that they start. */
final class Converter {
    static final int FIRST_REGISTER = 0x42;
    static final int STATUS = 0x4A;
    static final int CONTROL = 0x4C;
    static final int LAST_REGISTER = 0x52;

    private static final int RHALL = 0x48;
    private static final int INTERRUPT_ENABLE = 0x4D;
    private static final int AXES = 0x4E;
    private static final int REP_XY = 0x51;
    private static final int REP_Z = 0x52;
    private static final int[] RESET_VALUES = {1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0x06, 0x3F, 0x07, 0, 0, 0, 0};

    private static final int MODE_BITS = 0x06;
    private static final int NORMAL = 0x00;
    private static final int FORCED = 0x02;
    private static final int SLEEP = 0x06;
    private static final int SELF_TEST = 0x01;
    private static final int OVERFLOW = 0x40;
    private static final int[] NORMAL_RATES_HZ = {10, 2, 6, 8, 15, 20, 25, 30};
    private static final double[] COIL_MICROTESLA = {0, 0, -100, 100};
    private static final long IDLE = Long.MAX_VALUE;
    private static final long SELF_TEST_NANOS = 1_000_000;

    private final Probe probe;
    private final boolean triggerRestarts;
    private final int[] registers = new int[LAST_REGISTER + 1];
    private long startNanos;
    private long doneNanos;
    private double coilMicrotesla;
    private boolean stuck;

    Converter(Probe probe, boolean triggerRestarts) {
        this.probe = probe;
        this.triggerRestarts = triggerRestarts;
        reset();
    }

    void reset() {
        Arrays.fill(registers, 0);
        System.arraycopy(RESET_VALUES, 0, registers, FIRST_REGISTER, RESET_VALUES.length);
        stop();
    }

    /** Gives up what is under way, and sleeps. */
    void stop() {
        registers[CONTROL] = (registers[CONTROL] & ~SELF_TEST) | SLEEP;
        doneNanos = IDLE;
    }

    void setStuck(boolean stuck) {
        this.stuck = stuck;
    }

    int read(int register) {
        return registers[register];
    }

    /** Data ready falls at the end of a burst that touched the data. */
    void endBurst(int first, int last) {
        if (first < STATUS && last >= FIRST_REGISTER) {
            registers[RHALL] &= ~1;
        }
    }

    void write(int register, int value, long nowNanos) {
        boolean measuring = doneNanos != IDLE && (registers[CONTROL] & MODE_BITS) == FORCED;
        registers[register] = value;
        if (register != CONTROL || (measuring && (value & MODE_BITS) == FORCED && !triggerRestarts)) {
            return;
        }
        startNanos = nowNanos;
        coilMicrotesla = COIL_MICROTESLA[value >> 6];
        if ((value & MODE_BITS) <= FORCED) {
            registers[CONTROL] &= ~SELF_TEST;
            doneNanos = nowNanos + measuringNanos();
        } else {
            doneNanos = (value & SELF_TEST) != 0 ? nowNanos + SELF_TEST_NANOS : IDLE;
        }
    }

    /** Returns what is wrong with a value for the control register, or nothing. */
    static String objection(int control) {
        if (control >> 6 == 1 || (control & MODE_BITS) == 0x04) {
            return "the code is reserved";
        }
        return (control & SELF_TEST) != 0 && (control & MODE_BITS) != SLEEP ? "the self-test needs sleep mode" : "";
    }

    long measuringNanos() {
        int xyMicros = isEnabled(0) || isEnabled(1) ? 145 * repetitions(0) : 0;
        return 1000L * (xyMicros + (isEnabled(2) ? 500 * repetitions(2) : 0) + 980);
    }

    /** Finishes what was due. Nobody can tell before the next transfer, so it is not done earlier. */
    void catchUp(Transfer transfer) {
        long lateNanos = transfer.nanoTime() - doneNanos;
        if (doneNanos == IDLE || lateNanos < 0) {
            return;
        }
        if ((registers[CONTROL] & SELF_TEST) != 0) {
            for (int axis = 0; axis < 3; axis++) {
                int low = FIRST_REGISTER + 2 * axis;
                registers[low] = (registers[low] & ~1) | (probe.isBroken(axis) ? 0 : 1);
            }
            stop();
        } else if ((registers[CONTROL] & MODE_BITS) == NORMAL) {
            long periodNanos =
                    Math.max(measuringNanos(), 1_000_000_000 / NORMAL_RATES_HZ[(registers[CONTROL] >> 3) & 7]);
            postpone(lateNanos - lateNanos % periodNanos);
            measure(transfer);
            postpone(periodNanos);
        } else {
            measure(transfer);
            stop();
        }
    }

    private void postpone(long nanos) {
        startNanos += nanos;
        doneNanos += nanos;
    }

    private void measure(Transfer transfer) {
        setWord(RHALL, probe.trim().resistance << 2 | 1);
        if (stuck) {
            return;
        }
        Vector3 field = transfer.fieldMicrotesla(startNanos + (doneNanos - startNanos) / 2);
        registers[STATUS] = 0;
        for (int axis = 0; axis < 3; axis++) {
            if (isEnabled(axis)) {
                int low = FIRST_REGISTER + 2 * axis;
                int word = probe.measure(axis, field, axis == 2 ? coilMicrotesla : 0, repetitions(axis));
                setWord(low, word | (registers[low] & 1));
                registers[STATUS] |= word == Short.MIN_VALUE ? registers[INTERRUPT_ENABLE] & OVERFLOW : 0;
            }
        }
    }

    private boolean isEnabled(int axis) {
        return (registers[AXES] & (0x08 << axis)) == 0;
    }

    private int repetitions(int axis) {
        return 1 + (axis == 2 ? registers[REP_Z] : 2 * registers[REP_XY]);
    }

    private void setWord(int low, int word) {
        registers[low] = word & 0xFF;
        registers[low + 1] = (word >> 8) & 0xFF;
    }
}
