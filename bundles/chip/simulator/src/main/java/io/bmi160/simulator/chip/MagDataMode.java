package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;

/** The secondary interface's data mode: a read on each tick of its grid, and a trigger some time before. */
final class MagDataMode extends Block {
    private static final int OFFSET_STEP_TICKS = 64;
    private static final int READY_BIT = 5;
    private static final int DEVICE_READY_REGISTER = Reg.DATA_MAG + 6;

    /** The newest sample. */
    final byte[] data = new byte[Fifo.MAG_BYTES];

    private final Oscillator oscillator;
    private final MagTransfers transfers;
    private final SecondaryBus bus;
    private final Errors errors;
    private final double[] microtesla = new double[3];
    private boolean powered;
    private boolean frozen;
    private boolean judged;
    private long readTick = Chip.NEVER;
    private long triggerTick = Chip.NEVER;
    private long made;

    MagDataMode(Block shared, Oscillator oscillator, MagTransfers transfers, SecondaryBus bus, Errors errors) {
        super(shared);
        this.oscillator = oscillator;
        this.transfers = transfers;
        this.bus = bus;
        this.errors = errors;
    }

    static int periodTicks(Registers registers) {
        return 1 << (16 - registers.get(Reg.MAG_CONF));
    }

    int periodTicks() {
        return periodTicks(registers);
    }

    /** Takes effect at the next {@link #setPowered}. */
    void setFrozen(boolean frozen) {
        this.frozen = frozen;
    }

    void setPowered(boolean on, long nowTick) {
        if ((on && !frozen) != powered) {
            powered = !powered;
            configure(nowTick);
        }
    }

    /** Takes the registers as they are now. */
    void configure(long nowTick) {
        judged = false;
        int rateCode = registers.get(Reg.MAG_CONF);
        readTick = Chip.NEVER;
        triggerTick = Chip.NEVER;
        if (powered && !transfers.isManual() && rateCode >= 1 && rateCode <= 11) {
            schedule(nowTick);
        }
    }

    long nextTick() {
        return Math.min(readTick, triggerTick);
    }

    long readTick() {
        return readTick;
    }

    /** Does what is due at a tick, and returns whether there is a new sample. */
    boolean step(long tick) {
        if (tick == triggerTick) {
            triggerTick = Chip.NEVER;
            transfers.write(oscillator.nanosAt(tick));
        }
        if (tick != readTick) {
            return false;
        }
        long nanos = oscillator.nanosAt(tick);
        boolean readsAll = has(Variant.MAG_DATA_MODE_IGNORES_BURST);
        boolean answered = transfers.read(readsAll ? data.length : transfers.burstBytes(), nanos);
        if (answered) {
            judge();
        }
        schedule(tick);
        if (leadTicks() == periodTicks()) {
            transfers.write(nanos);
        }
        if (!answered && has(Variant.FAILED_MAG_READ_GIVES_NO_SAMPLE)) {
            return false;
        }
        for (int at = 0; at < data.length; at++) {
            data[at] = (byte) registers.get(Reg.DATA_MAG + at);
        }
        registers.setBit(Reg.STATUS, READY_BIT, true);
        return true;
    }

    /** Counts the sample that has just gone into the FIFO. */
    void report(long nanos, ChipSpec.SampleSink observer) {
        made++;
        bus.device().decode(data, microtesla);
        observer.made(
                StreamType.MAG,
                nanos,
                microtesla[0],
                microtesla[1],
                microtesla[2],
                Oscillator.TICKS_PER_SECOND / periodTicks(),
                bus.device().rangeMicrotesla());
    }

    long made() {
        return made;
    }

    private void schedule(long nowTick) {
        readTick = Oscillator.nextOnGrid(nowTick, periodTicks());
        triggerTick = readTick - leadTicks() > nowTick ? readTick - leadTicks() : Chip.NEVER;
    }

    /** Returns the time from a trigger to its read. */
    private int leadTicks() {
        return offsetTicks() == 0 ? periodTicks() : Math.min(offsetTicks(), periodTicks());
    }

    private int offsetTicks() {
        return registers.field(Reg.MAG_IF_1, 5, 2) * OFFSET_STEP_TICKS;
    }

    /** The host is held to the nominal times. If only the clock's drift makes a read too early, it is not to blame. */
    private void judge() {
        if (!registers.bit(DEVICE_READY_REGISTER, 0)) {
            errors.secondaryFailed(Errors.MAG_NOT_READY);
        }
        if (judged) {
            return;
        }
        judged = true;
        long leadMicros = Math.round(leadTicks() * Oscillator.NOMINAL_TICK_NANOS / 1000);
        long measuringMicros = bus.device().measuringNanos() / 1000;
        if (offsetTicks() > periodTicks()) {
            bus.complain("the trigger's offset in 0x4C is longer than the period in 0x44: shorten it, or use 0");
        } else if (measuringMicros > leadMicros) {
            bus.complain(
                    "data mode reads the magnetometer " + leadMicros + " µs after its trigger, but it measures for "
                            + measuringMicros + " µs: lower the rate or the repetitions, or lengthen the offset");
        }
    }
}
