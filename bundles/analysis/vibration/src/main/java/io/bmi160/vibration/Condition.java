package io.bmi160.vibration;

/** How a machine runs. */
public enum Condition {
    /** Nothing can be said. It is neither good news nor bad. */
    UNKNOWN,
    /** Every level is below its warning threshold. */
    OK,
    /** A level has stayed at or above its warning threshold. */
    WARNING,
    /** A level has stayed at or above its alarm threshold. */
    ALARM
}
