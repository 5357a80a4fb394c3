package io.bmi160.simulator;

import io.bmi160.api.Vector3;
import org.osgi.annotation.versioning.ProviderType;

/** The world as a {@link SecondaryDevice} meets it during one transfer. */
@ProviderType
public interface Surroundings {
    /** Returns the time of the transfer, on the host's monotonic clock. */
    long nanoTime();

    /** Returns the field at that time or an earlier one, along the BMI160's axes and with the iron's distortion. */
    Vector3 fieldMicrotesla(long nanos);

    /** Notes that the host did something that the device's datasheet forbids. */
    void complain(String complaint);
}
