package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.engine.Flag;
import io.bmi160.simulator.engine.Latch;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.function.LongSupplier;

/** Wakes the gyroscope and puts it to sleep without the host, as in section 2.11.32 of the datasheet. */
final class PmuTrigger extends Block {
    // The bits of PMU_TRIGGER.
    private static final int SLEEP_ON_INT2 = 0x01;
    private static final int SLEEP_WITHOUT_INT1 = 0x02;
    private static final int SLEEP_ON_NO_MOTION = 0x04;
    private static final int WAKE_ON_INT1 = 0x08;
    private static final int WAKE_ON_ANY_MOTION = 0x10;
    private static final int SLEEP_IN_SUSPEND = 0x20;
    private static final int INTERRUPT = 0x40;
    private static final int WAKE_CONDITIONS = 0x18;
    private static final int CONDITIONS = 0x1F;

    private static final int NO_WISH = -1;
    private static final int UNLATCHED_TICKS = 64;

    private final Power power;
    private final Inputs inputs;
    private final Latch latch;
    private final LongSupplier nowTick;
    private int followedConf;
    private int followedWish = NO_WISH;
    private int pendingMode = NO_WISH;

    PmuTrigger(Block shared, Power power, Inputs inputs, Latch latch, LongSupplier nowTick) {
        super(shared);
        this.power = power;
        this.inputs = inputs;
        this.latch = latch;
        this.nowTick = nowTick;
    }

    boolean isArmed() {
        return (registers.get(Reg.PMU_TRIGGER) & CONDITIONS) != 0;
    }

    /** Looks at its conditions, and returns whether it began a change. A wish waits for a change that is under way. */
    boolean follow(long nowNanos) {
        int conf = registers.get(Reg.PMU_TRIGGER);
        int wish = wish(conf, inputs.takeHeeded());
        if (conf != followedConf) {
            pendingMode = NO_WISH;
        }
        boolean isNew = wish != followedWish && conf == followedConf;
        if (wish != NO_WISH && (isNew || !has(Variant.PMU_TRIGGER_ACTS_ON_CHANGE_ONLY))) {
            pendingMode = wish;
        }
        followedConf = conf;
        followedWish = wish;
        if (pendingMode == NO_WISH || power.isChanging(StreamType.GYRO)) {
            return false;
        }
        int mode = pendingMode;
        pendingMode = NO_WISH;
        boolean wakes = mode == Power.NORMAL;
        if (wakes == (power.mode(StreamType.GYRO) == Power.NORMAL) || !power.trigger(mode, nowNanos)) {
            return false;
        }
        if (wakes && power.mode(StreamType.ACCEL) == Power.LOW_POWER) {
            complaints.addUnlessExcused(
                    "the PMU trigger woke the gyroscope: the accelerometer's low power needs it suspended");
        }
        if ((conf & INTERRUPT) != 0 && (wakes || has(Variant.PMU_INTERRUPT_ON_SLEEP_TOO))) {
            latch.pulse(Flag.PMU_TRIGGER, nowTick.getAsLong(), UNLATCHED_TICKS);
        }
        return true;
    }

    /** Waking needs all its conditions and sleeping any one, and waking wins. */
    private int wish(int conf, int heeded) {
        if ((conf & CONDITIONS) == 0) {
            return NO_WISH;
        }
        int active = heeded & inputs.active();
        int holding = ((active & Inputs.INT2) != 0 ? SLEEP_ON_INT2 : 0)
                | ((heeded & ~active & Inputs.INT1) != 0 ? SLEEP_WITHOUT_INT1 : 0)
                | ((latch.raised() & Flag.SLOW_OR_NO_MOTION) != 0 ? SLEEP_ON_NO_MOTION : 0)
                | ((active & Inputs.INT1) != 0 ? WAKE_ON_INT1 : 0)
                | ((latch.raised() & Flag.ANY_MOTION) != 0 ? WAKE_ON_ANY_MOTION : 0);
        if ((conf & WAKE_CONDITIONS) != 0 && (conf & WAKE_CONDITIONS & ~holding) == 0) {
            return Power.NORMAL;
        }
        if ((conf & holding & ~WAKE_CONDITIONS) == 0) {
            return NO_WISH;
        }
        return (conf & SLEEP_IN_SUSPEND) != 0 ? Power.SUSPEND : Power.FAST_STARTUP;
    }
}
