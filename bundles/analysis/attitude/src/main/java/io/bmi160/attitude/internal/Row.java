package io.bmi160.attitude.internal;

import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.TiltCondition;

/** One line of the command. Immutable. */
final class Row {
    final Attitude attitude;
    final TiltCondition condition;

    Row(Attitude attitude, TiltCondition condition) {
        this.attitude = attitude;
        this.condition = condition;
    }
}
