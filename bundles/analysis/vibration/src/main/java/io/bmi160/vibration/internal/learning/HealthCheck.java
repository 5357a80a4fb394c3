package io.bmi160.vibration.internal.learning;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Window;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/** What a run must not show if it is to be a baseline. */
final class HealthCheck {
    /** Pumps, fans and motors of any size take damage at this. Only what is built to shake has more. */
    private static final double MOST_HEALTHY_MMPS = 11;

    private static final double MOST_HEALTHY_MPS2 = 10;

    private HealthCheck() {}

    /** Names a level that no healthy machine has. */
    static Optional<String> whyUnhealthy(Baseline next) {
        return firstAbove(
                next,
                "a healthy machine has at most",
                (axis, quantity) -> quantity == Quantity.VELOCITY ? MOST_HEALTHY_MMPS : MOST_HEALTHY_MPS2,
                Quantity.VELOCITY,
                Quantity.ACCEL);
    }

    /** Names a level that an earlier baseline would warn of. */
    static Optional<String> whyWorse(Baseline next, Baseline earlier, VibrationSettings settings, Quantity... among) {
        return firstAbove(
                next,
                "the earlier baseline warns at",
                (axis, quantity) -> settings.factor(Condition.WARNING) * earlier.reference(axis, quantity),
                among);
    }

    private static Optional<String> firstAbove(
            Baseline next, String limitName, BiFunction<Integer, Quantity, Double> limit, Quantity... among) {
        for (Quantity quantity : among) {
            for (int axis = 0; axis < Window.AXES.size(); axis++) {
                double most = limit.apply(axis, quantity);
                if (next.level(axis, quantity) > most) {
                    return Optional.of(String.format(
                            Locale.ROOT,
                            "The %s RMS on %s is %.2f %s%s, and %s %.2f.",
                            quantity.label,
                            Window.AXES.get(axis),
                            next.level(axis, quantity),
                            quantity.unit,
                            next.hasSpeed() ? " at " + Numbers.rpm(next.shaftHz) : "",
                            limitName,
                            most));
                }
            }
        }
        return Optional.empty();
    }
}
