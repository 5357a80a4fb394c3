package io.bmi160.shell;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.api.bus.Playback;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The services that commands work on, as they are at the time of each call. */
interface Parts {
    List<Bmi160> sensors();

    /** Returns each playback with its service properties. */
    Map<Playback, Map<String, ?>> playbacks();

    /** Returns each part with its service properties. */
    Map<ConfiguredPart, Map<String, ?>> configuredParts();

    /** Registers a listener for one sensor or for all, and returns what unregisters it. */
    Runnable listen(Optional<String> sensor, SampleListener listener);

    /** Returns whether the parts were started for this command, rather than running as a gateway. */
    default boolean isSingleCommand() {
        return true;
    }
}
