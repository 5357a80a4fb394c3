package io.bmi160.alarms.watch;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.support.state.StateDirectory;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the alarms see of the rest of the gateway. The methods are thread-safe. */
public interface Gateway {
    /** Returns the services of a type that there are now. */
    <T> List<T> all(Class<T> type);

    /** Returns a sensor's way to send events. */
    Optional<EventPublisher> publisher(String sensor);

    /** Returns the configurations' components by their sensors. Those that serve all sensors have the empty name. */
    Map<String, List<ConfiguredPart>> parts();

    /** Returns whether a configuration of a part, or with {@code *} of any, still waits for its bundle. */
    boolean isStarting(String part, String sensor);

    /** Returns the state directory itself. */
    StateDirectory state();

    /** Returns whether a sensor's state is a simulated one's. */
    boolean isSimulated(String sensor);

    /** Returns whether this process is a gateway, or a command that has begun to store its results. */
    boolean isWriter();

    /** Returns the host's monotonic time. */
    long nanoTime();

    /** Returns the host's wall time. */
    Instant now();

    /** Returns the {@link io.bmi160.kit.result.BootTime}. */
    long bootMillis();
}
