package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;
import java.util.Set;

/** STEP_CNT. It counts the detector's steps, but holds the first ones back until enough have come in a row. */
public final class StepCounter {
    private static final int LONGEST_STEP_TICKS = Detector.ticksOfMillis(1500);

    private final Registers registers;
    private final boolean clearsWhenDisabled;
    private boolean enabled;
    private boolean walking;
    private int heldSteps;
    private long stepTick;
    private long counted;

    public StepCounter(Registers registers, Set<Variant> quirks) {
        this.registers = registers;
        clearsWhenDisabled = quirks.contains(Variant.STEP_COUNT_CLEARS_WHEN_DISABLED);
    }

    /** Command 0xB2. Steps that are held back go too. */
    public void clear() {
        preset(0);
        heldSteps = 0;
    }

    public void preset(int count) {
        registers.setWord(Reg.STEP_CNT, count);
    }

    /** Returns all the steps that it ever added, whatever cleared or wrapped the register since. */
    public long counted() {
        return counted;
    }

    boolean isEnabled() {
        return enabled;
    }

    void configure() {
        if (enabled != registers.bit(Reg.STEP_CONF_1, 3)) {
            enabled = !enabled;
            endWalk();
            if (enabled != clearsWhenDisabled) {
                clear();
            }
        }
    }

    void endWalk() {
        walking = false;
        heldSteps = 0;
    }

    void step(long tick) {
        if (!enabled) {
            return;
        }
        if (tick - stepTick > LONGEST_STEP_TICKS) {
            endWalk();
        }
        stepTick = tick;
        heldSteps++;
        // Bosch names 7 steps for the normal mode, whose code is 3. The rule for other codes is ours.
        walking |= heldSteps > 2 * registers.field(Reg.STEP_CONF_1, 2, 0);
        if (walking) {
            preset((registers.get(Reg.STEP_CNT) | registers.get(Reg.STEP_CNT + 1) << 8) + heldSteps);
            counted += heldSteps;
            heldSteps = 0;
        }
    }
}
