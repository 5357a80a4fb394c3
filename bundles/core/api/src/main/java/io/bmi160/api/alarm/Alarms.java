package io.bmi160.api.alarm;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/** The gateway's alarms. Each stays listed until it is both over and acknowledged. The methods are thread-safe. */
@ProviderType
public interface Alarms {
    /** Returns the listed alarms, at once: the active ones first, and among those the worst and then the newest. */
    List<Alarm> list();

    /**
     * Acknowledges the chosen alarms that still need it, and returns them as they are then. It ends none of them.
     *
     * @throws IOException if the acknowledgement cannot be stored
     */
    List<Alarm> acknowledge(Predicate<Alarm> chosen) throws IOException;
}
