package io.bmi160.simulator;

/** The chip's motion engines. Any and significant motion share their hardware, and so do slow and no motion. */
public enum Engine {
    ANY_MOTION,
    SIGNIFICANT_MOTION,
    SLOW_MOTION,
    NO_MOTION,
    STEP,
    SINGLE_TAP,
    DOUBLE_TAP,
    ORIENTATION,
    FLAT,
    LOW_G,
    HIGH_G
}
