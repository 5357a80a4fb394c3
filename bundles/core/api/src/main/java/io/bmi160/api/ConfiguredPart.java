package io.bmi160.api;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Says what became of one factory configuration. Each part, such as a driver or a bus, registers this with its
 * configuration's properties, even when it refuses them.
 */
@ConsumerType
public interface ConfiguredPart {
    /**
     * A configuration property that lists, with commas, the keys that were overridden for this run alone. Each of them
     * must be one of the part's keys, and its value is not stored with the last good configuration.
     */
    String OVERRIDDEN_KEYS = "io.bmi160.overridden";

    /**
     * A configuration property whose presence keeps a part from starting on its stored last good configuration, for a
     * run that should rather fail than do something other than it was asked to.
     */
    String NO_FALLBACK = "io.bmi160.no.fallback";

    /** A configuration property whose presence says that the framework was started for one command, and stops after it. */
    String SINGLE_COMMAND = "io.bmi160.single.command";

    /**
     * A configuration property that says why its file cannot be used. The part refuses the configuration with that cause.
     * The keys that could be read come with it, and one whose value is in doubt has a NUL character for it.
     */
    String SOURCE_ERROR = "io.bmi160.source.error";

    /**
     * A configuration property that says that its file does not end with a line break, and so may have been cut short. It
     * holds the key of the last line, {@code #} if that line has none, or nothing if the whole file is blank.
     */
    String UNFINISHED_LINE = "io.bmi160.unfinished.line";

    /** Returns the kind of part, which is its factory PID without {@code io.bmi160.}, such as {@code driver}. */
    String part();

    /** Returns the name of the sensor that the part belongs to. */
    String sensor();

    /** Returns whether the part has settings to run on: its newest configuration, or else its last good one. */
    boolean isConfigured();

    /** Returns why the newest configuration was refused: the key, the value and what is allowed. */
    Optional<String> configurationError();

    /**
     * Returns the keys in force with their values, defaults included, or nothing if the part has no settings. A secret that
     * is set reads {@code (hidden)}. The service's properties are modified after each change, so a tracker hears of it.
     */
    default Map<String, String> settings() {
        return Collections.emptyMap();
    }

    /** Returns what keeps a part from working although its settings are good, such as a busy port, and the cure. */
    default Optional<String> warning() {
        return Optional.empty();
    }
}
