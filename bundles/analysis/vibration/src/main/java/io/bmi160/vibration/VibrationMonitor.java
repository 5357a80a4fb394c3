package io.bmi160.vibration;

import org.osgi.annotation.versioning.ProviderType;

/** Watches one machine. There is a service for each configuration, with the property {@code sensor}. Thread-safe. */
@ProviderType
public interface VibrationMonitor {
    /** The type of the event for each change of the condition. */
    String CONDITION_EVENT = "vibration.condition";

    /** The type of the event for each start and stop of the machine. */
    String RUNNING_EVENT = "vibration.running";

    /** The type of the event for each time that baselines have been learned. */
    String BASELINE_EVENT = "vibration.baseline";

    /** The topic under which EventAdmin gets the levels of each window. */
    String RESULT_TOPIC = "io/bmi160/result/VIBRATION";

    /** Returns the sensor's name. */
    String sensor();

    /** Returns what is known now. It waits for neither bus nor disk. */
    VibrationStatus status();
}
