package io.bmi160.driver.chip;

/** The bits that features want in the registers that the driver leaves to them. */
public final class FeatureRegisters {
    /** In the order of writing, which turns the step counter on last. The engines' enable bits come later still. */
    static final int[] ALL = {
        0x54, 0x58, 0x59, 0x5A, 0x5B, 0x5C, 0x5D, 0x5E, 0x5F, 0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68,
        0x6B, 0x50, 0x51, 0x52, 0x7A, 0x7B
    };

    /** From INT_DATA_0 to INT_FLAT_1. */
    private static final int[] ENGINE_RESET_VALUES = {
        0x00, 0x00, 0x07, 0x30, 0x81, 0x0B, 0xC0, 0x00, 0x14, 0x14, 0x24, 0x04, 0x0A, 0x18, 0x48, 0x08, 0x11
    };

    static final int OIS_MODE = 0x10;
    private static final int PERMANENT_LATCH = 0x0F;
    private static final int INT_MOTION_3 = 0x62;
    private static final int SIGNIFICANT_MOTION = 0x02;
    private static final int NO_MOTION = 0x01;
    private static final int ALL_AXES = 0x07;
    private static final long SHORTEST_LATCH_NANOS = 312_500;

    private final int[] masks = new int[Register.CMD];
    private final int[] values = new int[Register.CMD];

    /** Adds bits, or throws {@link IllegalArgumentException} if they are not for features. */
    public void want(int register, int mask, int value) {
        if ((mask & ~openBits(register)) != 0 || openBits(register) == 0 || (value & ~mask) != 0) {
            throw new IllegalArgumentException("A feature cannot set the bits " + Register.hex(mask) + " of register "
                    + Register.hex(register) + " to " + Register.hex(value));
        }
        masks[register] |= mask;
        values[register] = (values[register] & ~mask) | value;
    }

    /** Adds the one thing here that the driver itself may want. */
    public void wantOis() {
        want(Register.IF_CONF, openBits(Register.IF_CONF), OIS_MODE);
    }

    /** Returns whether the any-motion engine is wanted, and not as significant motion. */
    public boolean hasAnyMotion() {
        return (value(Register.INT_EN_0) & ALL_AXES) != 0 && (value(INT_MOTION_3) & SIGNIFICANT_MOTION) == 0;
    }

    /** Returns whether the no-motion engine is wanted, and not as slow motion. */
    public boolean hasNoMotion() {
        return (value(Register.INT_EN_2) & ALL_AXES) != 0 && (value(INT_MOTION_3) & NO_MOTION) != 0;
    }

    /** Adds all that another wants. */
    public void add(FeatureRegisters other) {
        for (int register : ALL) {
            want(register, other.masks[register], other.values[register]);
        }
    }

    /** Returns a register in which another wants other bits, or -1. */
    public int conflictWith(FeatureRegisters other) {
        for (int register : ALL) {
            if ((masks[register] & other.masks[register] & (values[register] ^ other.values[register])) != 0) {
                return register;
            }
        }
        return -1;
    }

    /** Returns the features' bits of a register: as wanted, and else as after a reset. */
    public int value(int register) {
        return (values[register] | (resetValue(register) & ~masks[register])) & openBits(register);
    }

    /** Returns how long a timed latch holds a flag; {@link Long#MAX_VALUE} for a permanent one, or none. */
    public long latchNanos() {
        int mode = value(Register.INT_LATCH);
        return mode == 0 || mode == PERMANENT_LATCH ? Long.MAX_VALUE : SHORTEST_LATCH_NANOS << (mode - 1);
    }

    int mask(int register) {
        return masks[register];
    }

    /** Returns the bits that are left to features. */
    static int openBits(int register) {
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
                return isEngineParameter(register) ? 0xFF : 0;
        }
    }

    /** Holds for the registers from MAG_IF_4 on that the driver ever writes. */
    static int resetValue(int register) {
        if (isEngineParameter(register)) {
            return ENGINE_RESET_VALUES[register - Register.INT_DATA_0];
        }
        return register == Register.STEP_CONF_0 ? 0x15 : register == Register.STEP_CONF_1 ? 0x03 : 0;
    }

    static boolean isEngineParameter(int register) {
        return register >= Register.INT_DATA_0 && register <= Register.INT_FLAT_1;
    }
}
