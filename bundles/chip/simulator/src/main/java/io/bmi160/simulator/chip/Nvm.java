package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.simulator.register.Reg;

/** The memory behind 0x70 to 0x77, from section 2.10 of the datasheet. It outlives resets and power cuts. */
public final class Nvm extends Block {
    /** How a write ends. */
    public enum Outcome {
        STORED,
        NOT_STORED,
        NEVER_ENDS,
        POWER_CUT
    }

    public static final int BYTES = 8;

    private static final int LIFETIME_WRITES = 14;
    private static final int READY_BIT = 4;

    /** The datasheet gives no time. Bosch's driver allows 25 ms. */
    private static final long WRITE_NANOS = 20_000_000;

    private final byte[] incoming = new byte[BYTES];
    private byte[] stored;
    private Outcome outcome = Outcome.STORED;
    private Outcome nextOutcome = Outcome.STORED;
    private boolean writing;
    private long startNanos;
    private long doneNanos = Chip.NEVER;
    private long writes;
    private long wear;

    Nvm(Block shared, byte[] contents) {
        super(shared);
        stored = contents.clone();
        load();
    }

    /** A real chip came with these gyroscope offsets. They are no calibration. */
    static byte[] factoryContents() {
        return new byte[] {0, 0, 0, 0, 0x51, (byte) 0x96, 0x09, 0};
    }

    static boolean backs(int address) {
        return address >= Reg.NV_CONF && address <= Reg.OFFSET_6;
    }

    public byte[] contents() {
        return stored.clone();
    }

    /** Returns how many writes have begun, on this specimen and those before it. */
    public long writes() {
        return writes;
    }

    public void setNextOutcome(Outcome next) {
        nextOutcome = next;
    }

    boolean isWriting() {
        return writing;
    }

    long doneNanos() {
        return doneNanos;
    }

    /** Returns whether the supply fails at {@link #doneNanos()}, in place of the write's end. */
    boolean losesPower() {
        return writing && outcome == Outcome.POWER_CUT;
    }

    /** Command 0xA0. */
    void begin(boolean accelIsNormal, long nowNanos) {
        if (!registers.bit(Reg.CONF, 1)) {
            complaints.addUnlessExcused("command 0xA0 was ignored: unlock the NVM with bit 1 of " + hex(Reg.CONF));
            return;
        }
        if (!accelIsNormal) {
            complaints.addUnlessExcused("command 0xA0 was ignored: the NVM needs the accelerometer in normal mode");
            return;
        }
        writes++;
        outcome = nextOutcome;
        nextOutcome = Outcome.STORED;
        if (++wear > LIFETIME_WRITES) {
            complaints.add("NVM write number " + wear + ": the chip takes " + LIFETIME_WRITES + " in its life");
            outcome = Outcome.NOT_STORED;
        }
        for (int at = 0; at < BYTES; at++) {
            incoming[at] = (byte) registers.get(Reg.NV_CONF + at);
        }
        writing = true;
        startNanos = nowNanos;
        doneNanos = outcome == Outcome.NEVER_ENDS ? Chip.NEVER : nowNanos + WRITE_NANOS / (losesPower() ? 2 : 1);
        registers.setBit(Reg.STATUS, READY_BIT, false);
    }

    void finish() {
        if (outcome == Outcome.STORED) {
            stored = incoming.clone();
        }
        writing = false;
        doneNanos = Chip.NEVER;
        registers.setBit(Reg.STATUS, READY_BIT, true);
    }

    /** Fills the registers after a reset. A write that it cut short leaves the bytes that it had not reached erased. */
    void reset(long nowNanos) {
        if (writing && (outcome == Outcome.STORED || outcome == Outcome.POWER_CUT)) {
            long reached = BYTES * (nowNanos - startNanos) / WRITE_NANOS;
            for (int at = 0; at < BYTES; at++) {
                stored[at] = at < reached ? incoming[at] : 0;
            }
        }
        writing = false;
        doneNanos = Chip.NEVER;
        load();
    }

    /** Becomes that of a new specimen. */
    void replace() {
        stored = factoryContents();
        writing = false;
        wear = 0;
    }

    private void load() {
        for (int at = 0; at < BYTES; at++) {
            registers.set(Reg.NV_CONF + at, stored[at]);
        }
    }
}
