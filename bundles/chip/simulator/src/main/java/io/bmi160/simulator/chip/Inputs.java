package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;

/** The input stages of the interrupt pins, as the FIFO's tags and the PMU trigger see them. A set of pins is two bits. */
final class Inputs extends Block {
    static final int INT1 = 1;
    static final int INT2 = 2;

    private int high;
    private int roseSinceFrame;
    private int changedSinceTrigger;

    Inputs(Block shared) {
        super(shared);
    }

    void follow(int nowHigh) {
        if (nowHigh != high) {
            roseSinceFrame |= nowHigh & ~high & tagging();
            changedSinceTrigger |= (nowHigh ^ high) & enabled();
            high = nowHigh;
        }
    }

    void reset() {
        roseSinceFrame = 0;
    }

    /** Returns the pins that FIFO_CONFIG_1 wants tags from and that are inputs. */
    int tagging() {
        return enabled() & pinsOf(Reg.FIFO_CONFIG_1, 3, 2);
    }

    /** Returns the tag for a new frame: the level, or whether an edge-triggered pin has risen since the frame before. */
    int takeTag() {
        int byEdge = has(Variant.TAG_IGNORES_EDGE_BIT) ? 0 : edgeTriggered();
        int tag = ((high & ~byEdge) | (roseSinceFrame & byEdge)) & tagging();
        roseSinceFrame = 0;
        return tag;
    }

    /** Returns the inputs that the PMU trigger heeds now: each by its level, or only in the moment of its edge. */
    int takeHeeded() {
        int heeded = enabled() & (~edgeTriggered() | changedSinceTrigger);
        changedSinceTrigger = 0;
        return heeded;
    }

    /** Returns the pins that are at the level which INT_OUT_CTRL calls active. */
    int active() {
        return ~(high ^ pinsOf(Reg.INT_OUT_CTRL, 1, 5));
    }

    private int enabled() {
        return pinsOf(Reg.INT_LATCH, 4, 5);
    }

    private int edgeTriggered() {
        return pinsOf(Reg.INT_OUT_CTRL, 0, 4);
    }

    private int pinsOf(int address, int int1Bit, int int2Bit) {
        return (registers.bit(address, int1Bit) ? INT1 : 0) | (registers.bit(address, int2Bit) ? INT2 : 0);
    }
}
