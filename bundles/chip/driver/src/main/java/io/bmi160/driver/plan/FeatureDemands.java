package io.bmi160.driver.plan;

import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.Route;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.settings.Rate;
import io.bmi160.support.config.Value;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one feature has declared, or all of them together: bits of the registers that are left to features, interrupts and a magnetometer. */
public final class FeatureDemands extends Value implements Demands {
    /** In the order of writing, which turns the step counter on last. The engines' enable bits come later still. */
    @SuppressWarnings("MutablePublicArray")
    public static final int[] REGISTERS = {
        0x54, 0x58, 0x59, 0x5A, 0x5B, 0x5C, 0x5D, 0x5E, 0x5F, 0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68,
        0x6B, 0x50, 0x51, 0x52, 0x7A, 0x7B
    };

    public static final int OIS_MODE = 0x10;
    private static final int PERMANENT_LATCH = 0x0F;
    private static final int INT_MOTION_3 = 0x62;
    private static final int SIGNIFICANT_MOTION = 0x02;
    private static final int NO_MOTION = 0x01;
    private static final int ALL_AXES = 0x07;
    private static final long SHORTEST_LATCH_NANOS = 312_500;

    private static final long NO_POLLS = Long.MAX_VALUE;

    private final int[] masks = new int[Register.CMD];
    private final int[] values = new int[Register.CMD];
    private final int[] mapBits = new int[Route.values().length];
    /** The longest time between two reads of the interrupt flags. */
    public long pollNanos = NO_POLLS;

    Rate magRate = Rate.OFF;

    @Override
    public Demands register(int register, int mask, int value) {
        if ((mask & ~openBits(register)) != 0 || openBits(register) == 0 || (value & ~mask) != 0) {
            throw new IllegalArgumentException("A feature cannot set the bits " + Register.hex(mask) + " of register "
                    + Register.hex(register) + " to " + Register.hex(value));
        }
        masks[register] |= mask;
        values[register] = (values[register] & ~mask) | value;
        return this;
    }

    @Override
    public Demands interrupt(int bits, Route route, long longestNanos) {
        if ((bits & ~0xFF) != 0 || longestNanos <= 0) {
            throw new IllegalArgumentException("An interrupt needs bits of INT_MAP_0 and a time above 0");
        }
        mapBits[route.ordinal()] |= bits;
        pollNanos = Math.min(pollNanos, Math.min(longestNanos, NO_POLLS - 1));
        return this;
    }

    @Override
    public Demands magnetometer(double rateHz) {
        magRate = EnumSet.range(Rate.HZ_0_78, Rate.HZ_800).stream()
                .filter(rate -> rate.hz() == rateHz)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("A magnetometer cannot run at " + rateHz + " Hz"));
        return this;
    }

    /** Returns whether the interrupt flags are wanted. */
    public boolean hasInterrupts() {
        return pollNanos != NO_POLLS;
    }

    /** Returns whether a magnetometer is wanted. */
    public boolean hasMag() {
        return magRate != Rate.OFF;
    }

    /** Returns the bits of INT_MAP_0 that are to take a route. */
    public int mapBits(Route route) {
        return mapBits[route.ordinal()];
    }

    /** Returns the features' bits of a register: as wanted, and else as after a reset. */
    public int value(int register) {
        return (values[register] | (Register.resetValue(register) & ~masks[register])) & openBits(register);
    }

    /** Returns the bits of a register that are wanted. */
    public int mask(int register) {
        return masks[register];
    }

    /** Returns how long a timed latch holds a flag; {@link Long#MAX_VALUE} for a permanent one, or none. */
    public long latchNanos() {
        int mode = value(Register.INT_LATCH);
        return mode == 0 || mode == PERMANENT_LATCH ? Long.MAX_VALUE : SHORTEST_LATCH_NANOS << (mode - 1);
    }

    /** Returns the bits that are left to features. */
    public static int openBits(int register) {
        switch (register) {
            case Register.INT_EN_0:
                return 0xF7;
            case Register.INT_EN_1:
            case Register.INT_EN_2:
            case Register.INT_LATCH:
                return 0x0F;
            case Register.IF_CONF:
                return 0x30;
            case Register.STEP_CONF_0:
            case Register.STEP_CONF_1:
                return 0xFF;
            default:
                return Register.isEngineParameter(register) ? 0xFF : 0;
        }
    }

    /** Returns whether the any-motion engine is wanted, and not as significant motion. */
    boolean hasAnyMotion() {
        return (value(Register.INT_EN_0) & ALL_AXES) != 0 && (value(INT_MOTION_3) & SIGNIFICANT_MOTION) == 0;
    }

    /** Returns whether the no-motion engine is wanted, and not as slow motion. */
    boolean hasNoMotion() {
        return (value(Register.INT_EN_2) & ALL_AXES) != 0 && (value(INT_MOTION_3) & NO_MOTION) != 0;
    }

    @Override
    protected List<Object> parts() {
        return Arrays.asList(
                IntBuffer.wrap(masks), IntBuffer.wrap(values), IntBuffer.wrap(mapBits), pollNanos, magRate);
    }

    /** Returns what both want and only one can have, or null. */
    @Nullable
    String conflictWith(FeatureDemands other) {
        if (hasMag() && other.hasMag()) {
            return "the secondary interface";
        }
        for (int register : REGISTERS) {
            if ((masks[register] & other.masks[register] & (values[register] ^ other.values[register])) != 0) {
                return register >= Register.STEP_CONF_0
                        ? "the chip's one step mode (the keys mode and step.mode)"
                        : "register " + Register.hex(register);
            }
        }
        return null;
    }

    void add(FeatureDemands other) {
        for (int register : REGISTERS) {
            register(register, other.masks[register], other.values[register]);
        }
        for (int route = 0; route < mapBits.length; route++) {
            mapBits[route] |= other.mapBits[route];
        }
        pollNanos = Math.min(pollNanos, other.pollNanos);
        magRate = other.hasMag() ? other.magRate : magRate;
    }
}
