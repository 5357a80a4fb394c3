package io.bmi160.vibration;

import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** What is known of a machine at one moment. Immutable. */
@ProviderType
public interface VibrationStatus {
    /** Returns the condition, which is {@code UNKNOWN} while data is missing. */
    Condition condition();

    /** Returns the last verdict, which outlasts missing data, another speed, a stop and a restart; {@code UNKNOWN} if there has been none. */
    Condition standing();

    /** Returns why the condition is what it is, in a sentence or two. */
    String reason();

    /** Returns whether the machine runs, unless the data cannot tell. */
    Optional<Boolean> running();

    /** Returns the shaft's speed, unless the machine is stopped, the speed is in doubt, or its range is not configured. */
    OptionalDouble shaftRpm();

    /** Returns what has risen, while a warning or an alarm stands. */
    Optional<Finding> finding();

    /** Returns the same in a sentence for a mechanic: how far it has risen, and what that commonly means. */
    Optional<String> findingText();

    /** Returns for how long the machine has been seen running. */
    double runHours();

    /** Returns the newest window, unless samples have ceased since. */
    Optional<VibrationWindow> window();

    /** Returns what is wrong with the stored baselines, run hours or verdict. */
    Optional<String> storageProblem();
}
