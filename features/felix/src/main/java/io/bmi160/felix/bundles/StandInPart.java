package io.bmi160.felix.bundles;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Speaks for a user's file or component, so that its keys and its failure show wherever those of a part do. */
final class StandInPart implements ConfiguredPart {
    private static final Pattern NO_KEY = Pattern.compile("(service|component|felix|osgi|io\\.bmi160)\\..*");
    private static final Pattern SECRET_KEY = Pattern.compile("(?i)passw|passphrase|pwd|token|secret|credential|key$");
    private static final Pattern URL_WITH_USER = Pattern.compile("//.+@");

    private final String part;
    private final Supplier<Map<String, Object>> properties;
    private final Supplier<Optional<String>> error;

    StandInPart(String part, Supplier<Map<String, Object>> properties, Supplier<Optional<String>> error) {
        this.part = part;
        this.properties = properties;
        this.error = error;
    }

    @Override
    public String part() {
        return part;
    }

    /** What belongs to no sensor shows with each. */
    @Override
    public String sensor() {
        Map<String, Object> keys = properties.get();
        return keys.isEmpty() ? "" : String.valueOf(keys.getOrDefault(Bmi160.SENSOR, Bmi160.DEFAULT_SENSOR));
    }

    @Override
    public boolean isConfigured() {
        return !error.get().isPresent();
    }

    @Override
    public Optional<String> configurationError() {
        return error.get();
    }

    @Override
    public Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        if (isConfigured()) {
            properties.get().forEach((key, value) -> {
                if (!NO_KEY.matcher(key).matches()) {
                    String text = String.valueOf(value);
                    boolean isSecret = SECRET_KEY.matcher(key).find()
                            || URL_WITH_USER.matcher(text).find();
                    settings.put(key, isSecret ? "(hidden)" : text);
                }
            });
        }
        return settings;
    }
}
