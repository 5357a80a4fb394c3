package io.bmi160.vibration.internal;

import io.bmi160.vibration.Condition;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The ways in which a machine comes to rest. */
enum RunDown {
    SPEED_LINEAR,
    SPEED_EXPONENTIAL,
    AMPLITUDE_LINEAR,
    AMPLITUDE_EXPONENTIAL;

    /** Runs down, rests for 3 s, and returns the standing verdicts. */
    List<Condition> down(Pump pump, int seconds) {
        return play(pump, seconds + 3, t -> t / seconds);
    }

    List<Condition> up(Pump pump, int seconds) {
        return play(pump, seconds + 3, t -> Math.max(0, 1 - t / seconds));
    }

    List<Condition> play(Pump pump, int seconds, DoubleUnaryOperator progress) {
        boolean isLinear = this == SPEED_LINEAR || this == AMPLITUDE_LINEAR;
        DoubleUnaryOperator share = progress.andThen(done -> done >= 1 ? 0 : isLinear ? 1 - done : Math.exp(-3 * done));
        return this == SPEED_LINEAR || this == SPEED_EXPONENTIAL
                ? pump.runAt(seconds, share)
                : pump.run(seconds, t -> 1, share);
    }
}
