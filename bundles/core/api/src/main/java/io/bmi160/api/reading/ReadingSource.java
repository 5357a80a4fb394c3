package io.bmi160.api.reading;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The readings of one kind of part, for all sensors. Register it whether or not the part is configured, so that forms can
 * list what there is to choose. The methods are thread-safe, return at once and never touch the bus.
 */
@ConsumerType
public interface ReadingSource {
    /** Returns the factory PID whose configuration gives a sensor these readings, such as {@code io.bmi160.steps}. */
    String factoryPid();

    /** Returns every reading that the part can have. The list never changes. */
    List<ReadingSpec> specs();

    /**
     * Returns one sensor's readings, all of one moment. Those that its configuration does not give it are left out. One that
     * cannot be measured now is {@linkplain Reading#missing missing}, and never an older value.
     */
    List<Reading> read(String sensor);
}
