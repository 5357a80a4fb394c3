package io.bmi160.shock;

/** Why a capture ends before its time. Later versions may add causes. */
public enum Cut {
    /** It reached {@code longest.s}. A later trigger begins the next one where it ends. */
    LONGEST,

    /** The samples stopped. */
    OUTAGE,

    /** The accelerometer's rate or the tags changed, or it was turned off. */
    RATE_CHANGE,

    /** The recorder's own configuration changed. */
    RECONFIGURATION,

    /** The recording that the simulator replays ended. */
    END_OF_REPLAY,

    /** The recorder or the driver was stopped, or its configuration removed. */
    SHUTDOWN
}
