package io.bmi160.api.reading;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The spectra that one kind of part works out, for all sensors, so that a way in can draw them. Register it whether or not the
 * part is configured. The method is thread-safe, returns at once and never touches the bus.
 */
@ConsumerType
@FunctionalInterface
public interface SpectrumSource {
    /** Returns a sensor's newest spectrum, or why there is none: never one from before an outage. */
    SpectrumReading spectrum(String sensor);
}
