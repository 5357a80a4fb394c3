package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.simulator.register.Reg;
import org.jspecify.annotations.Nullable;

/** What the host starts and then waits for: offset compensation, an NVM write and the self-tests. */
public final class Procedures extends Block {
    public final Nvm nvm;

    final OffsetCompensation compensation;
    final SelfTest selfTest;

    Procedures(Block shared, ChipSpec spec, Power power, Streams streams) {
        super(shared);
        nvm = new Nvm(shared, spec.nvm);
        compensation = new OffsetCompensation(shared, spec, power, streams);
        selfTest = new SelfTest(shared, power, streams);
        streams.offsetsChanged();
    }

    public void setGyroDriveDamaged(boolean damaged) {
        selfTest.setGyroDriveDamaged(damaged);
    }

    /** Names the command that is still being carried out, if one of these is. */
    @Nullable
    String unfinished() {
        if (nvm.isWriting()) {
            return "the NVM write is not done; wait for nvm_rdy";
        }
        return compensation.isRunning() ? "offset compensation is not done; wait for foc_rdy" : null;
    }

    /** Returns whether a write to a register has to be thrown away, and complains if so. */
    boolean forbidsWrite(int address) {
        boolean forbidden =
                Nvm.backs(address) && (nvm.isWriting() || (compensation.isRunning() && address != Reg.NV_CONF));
        if (forbidden) {
            complaints.addUnlessExcused("the write to " + hex(address) + " was dropped: " + unfinished());
        }
        return forbidden;
    }

    /** Comes before the reset itself. A write that hangs leaves the host no other way out. */
    void hostResets() {
        if (nvm.doneNanos() != Chip.NEVER) {
            complaints.addUnlessExcused("a soft reset cut an NVM write short: wait for nvm_rdy");
        }
    }

    void reset(long nowNanos) {
        nvm.reset(nowNanos);
        compensation.reset();
        selfTest.reset();
    }

    void replace() {
        nvm.replace();
        selfTest.setGyroDriveDamaged(false);
    }

    long nextNanos() {
        return Math.min(nvm.doneNanos(), Math.min(compensation.nextNanos(), selfTest.doneNanos()));
    }

    /** Does what is due at {@link #nextNanos()}, and returns whether the chip still has power. */
    boolean step(long nowTick) {
        long nanos = nextNanos();
        if (nanos == compensation.nextNanos()) {
            compensation.step(nowTick);
        } else if (nanos == selfTest.doneNanos()) {
            selfTest.finish();
        } else if (nvm.losesPower()) {
            return false;
        } else {
            nvm.finish();
        }
        return true;
    }
}
