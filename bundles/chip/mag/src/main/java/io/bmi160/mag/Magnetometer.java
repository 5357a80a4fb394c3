package io.bmi160.mag;

import io.bmi160.api.commissioning.SelfTestCheck;
import java.util.List;
import java.util.concurrent.Future;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One sensor's magnetometer. There is a service for each configuration that has settings, with the property
 * {@code sensor}, whether or not anything answers. The methods are thread-safe and return at once.
 */
@ProviderType
public interface Magnetometer {
    /** Returns the sensor's name. */
    String sensor();

    /**
     * Asks for the self-test. The magnetometer's stream pauses for it, which is reported as a gap, and resumes by itself.
     * The test has passed if every check has; there is at least one.
     *
     * <p>The future fails with a {@link MagException} if the magnetometer is off, missing or without a self-test. It stays
     * open while the sensor does not run, so wait with a limit and then cancel it.
     */
    Future<List<SelfTestCheck>> selfTest();
}
