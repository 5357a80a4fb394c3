package io.bmi160.vibration;

/** What has risen on a machine with a warning or an alarm. */
public enum Finding {
    /** The vibration at the shaft's speed. */
    UNBALANCE,
    /** The vibration above 300 Hz, as from a bearing, misalignment, rubbing or cavitation. The chip cannot tell which. */
    HIGH_FREQUENCY,
    /** Something else, or something that cannot be named without the shaft's speed. */
    OTHER
}
