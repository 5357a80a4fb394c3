package io.bmi160.simulator.engine;

/** The interrupt flags as one word: INT_STATUS_0 in the upper byte and INT_STATUS_1 in the lower. */
public final class Flag {
    public static final int WATERMARK = 0x0040;
    public static final int FULL = 0x0020;
    public static final int DATA_READY = 0x0010;
    public static final int OF_DATA = WATERMARK | FULL | DATA_READY;
    public static final int PMU_TRIGGER = 0x0800;
    public static final int ANY_MOTION = 0x0400;
    public static final int SLOW_OR_NO_MOTION = 0x0080;

    static final int FLAT = 0x8000;
    static final int ORIENTATION = 0x4000;
    static final int SINGLE_TAP = 0x2000;
    static final int DOUBLE_TAP = 0x1000;
    static final int SIGNIFICANT_MOTION = 0x0200;
    static final int STEP = 0x0100;
    static final int LOW_G = 0x0008;
    static final int HIGH_G = 0x0004;

    private static final int[] BY_MAP_BIT = {
        LOW_G | STEP,
        HIGH_G,
        ANY_MOTION | SIGNIFICANT_MOTION,
        SLOW_OR_NO_MOTION,
        DOUBLE_TAP,
        SINGLE_TAP,
        ORIENTATION,
        FLAT
    };

    private Flag() {}

    /** Returns the flags that a value of INT_MAP_0 or INT_MAP_2 leads to its pin. */
    public static int mappedBy(int map) {
        int flags = 0;
        for (int bit = 0; bit < BY_MAP_BIT.length; bit++) {
            flags |= (map >> bit & 1) * BY_MAP_BIT[bit];
        }
        return flags;
    }
}
