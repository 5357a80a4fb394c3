package io.bmi160.api.event;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Lets a part that works out something from the samples send it in the sensor's name. There is a service for each sensor, with
 * the property {@code sensor}. The methods are thread-safe and wait for no receiver. Values are text, numbers and booleans.
 * It is unregistered after the sensor's last sample, and can still send while the framework tells of that.
 */
@ProviderType
public interface EventPublisher {
    /** Returns the time on the samples' clock, for an event that has no sample, such as the lack of any. */
    long nanoTime();

    /**
     * Sends a {@link SensorEvent} to the sensor's listeners and to EventAdmin.
     *
     * @throws IllegalArgumentException if the type is not lower-case words with dots between them
     */
    void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details);

    /**
     * Posts one of a steady series of results to EventAdmin alone, if there is one, under {@code io/bmi160/result/} and the type in
     * capitals. The properties {@code sensor}, {@code time.nanos} and {@code timestamp} are added.
     */
    void postResult(String type, long timeNanos, Map<String, ?> values);
}
