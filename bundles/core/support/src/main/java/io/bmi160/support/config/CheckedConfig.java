package io.bmi160.support.config;

import io.bmi160.api.Bmi160;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One configuration, judged whole.
 *
 * @param <S> the part's settings
 */
public final class CheckedConfig<S> {
    private final S settings;
    private final String sensor;
    private final boolean sensorInDoubt;
    private final ConfigValues values;
    private final List<String> refusals;
    private final List<String> warnings;

    /** Reads the properties with a part's parser. */
    public CheckedConfig(Map<String, ?> properties, Function<ConfigValues, S> parser) {
        values = new ConfigValues(properties);
        settings = parser.apply(values);
        ConfigValues naming = new ConfigValues(properties);
        sensor = naming.sensor();
        UnknownKeys unknown = new UnknownKeys(values);
        sensorInDoubt = !naming.problems().isEmpty() || unknown.meant.contains(Bmi160.SENSOR);
        refusals = new ArrayList<>(values.problems());
        refusals.addAll(unknown.refusals);
        warnings = unknown.warnings;
    }

    /** Returns why the configuration is refused: each bad key, its value and what is allowed. */
    public Optional<String> error() {
        return refusals.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", refusals));
    }

    /**
     * Returns the settings.
     *
     * @throws IllegalArgumentException if the configuration is refused
     */
    public S settings() {
        if (!refusals.isEmpty()) {
            throw new IllegalArgumentException(String.join(" ", refusals));
        }
        return settings;
    }

    /** Returns every key of the part with its value, defaults included. */
    public Map<String, String> inForce() {
        return values.inForce();
    }

    /** Returns a sentence for each key that is ignored. */
    public List<String> warnings() {
        return warnings;
    }

    String sensor() {
        return sensor;
    }

    /** Returns whether {@link #sensor()} may be the default only because the name or its key was mistyped. */
    boolean isSensorInDoubt() {
        return sensorInDoubt;
    }

    Map<String, String> secrets() {
        return values.secrets();
    }

    Map<String, String> given() {
        return values.given();
    }
}
