package io.bmi160.mqtt.queue;

/** Which events go first and are dropped last, from the least urgent to the most. The file stores the ordinal. */
public enum Urgency {
    /** Part of normal operation, such as a step. */
    ROUTINE,
    /** Something to look into, such as a shock. It can come in floods, so it has a rank of its own. */
    INCIDENT,
    /** An alarm that rises or clears. */
    CONDITION
}
