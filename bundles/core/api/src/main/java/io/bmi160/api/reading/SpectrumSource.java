package io.bmi160.api.reading;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The spectra that one kind of part works out, for all sensors, so that a way in can draw them. Register it whether or not the
 * part is configured. The methods are thread-safe, return at once and never touch the bus.
 */
@ConsumerType
@FunctionalInterface
public interface SpectrumSource {
    /** Returns a sensor's newest spectrum, or why there is none: never one from before an outage. */
    SpectrumReading spectrum(String sensor);

    /** Returns the same window as velocity, which is how a machine is judged, with its baseline and markers if it has any. */
    default SpectrumReading velocitySpectrum(String sensor) {
        return SpectrumReading.missing("This part works out no velocity.");
    }
}
