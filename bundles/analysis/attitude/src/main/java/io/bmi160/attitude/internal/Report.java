package io.bmi160.attitude.internal;

import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.TiltCondition;
import java.util.Optional;

/** All that a monitor knows at one moment. Immutable. */
final class Report {
    final Optional<Attitude> attitude;

    /** Present if there is no attitude. */
    final Optional<String> problem;

    final TiltCondition condition;
    final String reason;
    final double limitDeg;

    /** Present if the condition could not change, whatever the device did. */
    final Optional<String> whyUnjudged;

    Report(Optional<Attitude> attitude, Optional<String> problem, TiltAlarm alarm, Optional<String> whyUnstored) {
        this.attitude = attitude;
        this.problem = problem;
        condition = alarm.condition();
        reason = alarm.reason() + whyUnstored.map(why -> " " + why).orElse("");
        limitDeg = alarm.limitDeg();
        whyUnjudged = alarm.whyUnjudged();
    }
}
