package io.bmi160.attitude;

/** What the tilt alarm says. */
public enum TiltCondition {
    /** The tilt cannot be judged, or the alarm is turned off. It is neither good news nor bad. */
    UNKNOWN,
    /** The tilt has not stayed at or above the threshold. */
    OK,
    /** It has, and has not been seen to come back. Missing data does not end this. */
    ALARM
}
