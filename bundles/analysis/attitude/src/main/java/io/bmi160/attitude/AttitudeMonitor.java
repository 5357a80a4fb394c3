package io.bmi160.attitude;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One sensor's attitude and tilt alarm. There is a service for each configured sensor name, with the property {@code sensor}, whether
 * or not the chip answers. The methods are thread-safe and never touch the bus.
 */
@ProviderType
public interface AttitudeMonitor {
    /** The type of the event that follows each change of {@link #condition()}. */
    String CONDITION_EVENT = "attitude.condition";

    /** The EventAdmin topic under which the attitude is posted at a steady pace. */
    String RESULT_TOPIC = "io/bmi160/result/ATTITUDE";

    /** Returns the sensor's name. */
    String sensor();

    /** Returns the attitude at the newest sample, or nothing while no acceleration is measured: never a stale value. */
    Optional<Attitude> latest();

    /** Returns why there is no {@link #latest()}, and the cure. */
    Optional<String> problem();

    /** Returns what the tilt alarm says. */
    TiltCondition condition();

    /** Returns why it says so, in a sentence or two. */
    String reason();
}
